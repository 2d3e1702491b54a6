app:
  image: shop:1.4
  replicas: 1
database:
  engine: postgres
  size: small
  backup:
    enabled: false
    days: 7
