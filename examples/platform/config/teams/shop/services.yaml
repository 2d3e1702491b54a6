services:
  - name: web
    extends: sizes.large
    image: shop-web:4.2
    host: "%{..@key}.%{domain}"
    tier: public
    network: edge
  - name: cart
    extends: sizes.small
    image: shop-cart:1.9
