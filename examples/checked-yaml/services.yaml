web:
  image: shop:1.4
  replicas: 3
worker:
  image: jobs:2.0
  health:
    seconds: 60
