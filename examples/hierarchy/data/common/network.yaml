dns:
  zone: ${environment}.${region}.example.com
  ttl: 60
