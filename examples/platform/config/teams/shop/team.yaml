owner: shop@example.com
