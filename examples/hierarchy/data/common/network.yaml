dns:
  zone: "%{environment}.%{region}.example.com"
  ttl: 60
cache_seconds: "%{alias('dns.ttl')}"
