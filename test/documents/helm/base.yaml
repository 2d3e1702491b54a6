## Values for the shop chart.
nameOverride: ""
podAnnotations: {}
ingress:
  annotations:
    kubernetes.io/tls-acme: "true"
  hosts:
  - host: "{{ .Release.Name }}.example.com"
    paths: [/]
resources:
  limits: { cpu: 0.50, memory: 1Gi }
banner: "It's open
  all night"
