app:
  replicas: 6
database:
  size: large
  backup:
    enabled: true
