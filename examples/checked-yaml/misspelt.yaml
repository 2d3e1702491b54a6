web:
  image: shop:1.4
  replcias: 3
