replicaCount: 6
livenessProbe:
  httpGet: null
  exec:
    command: [cat, /run/healthy]
