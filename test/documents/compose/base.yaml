version: "3.9"

x-service: &service
  restart: on-failure
  environment: &environment
    TZ: Europe/Athens
    DEBUG: no

services:
  web:
    <<: *service
    image: shop:1.10 # pinned
    ports: ["80:8080", 22:22]
volumes:
  data:
