version: "3.9"
x-service:
  restart: on-failure
  environment:
    TZ: Europe/Athens
    DEBUG: no
services:
  web:
    restart: on-failure
    environment:
      TZ: Europe/Athens
      DEBUG: no
      GREETING: Καλημέρα
    image: shop:1.10
    ports:
      - "80:8080"
      - 22:22
  worker:
    environment:
      TZ: Europe/Athens
      DEBUG: yes
    command: >
      run --queue mail
      --retries 3
volumes:
  data:
