# What every environment gives the shop chart.
replicaCount: 1
image:
  repository: shop
  tag: latest
livenessProbe:
  httpGet:
    path: /healthz
    port: http
  periodSeconds: 10
secretVolume:
  defaultMode: 0440
serverSnippet: |
  location /admin {
    deny all;
  }
