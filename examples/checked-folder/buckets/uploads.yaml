readers: shop
