nameOverride: ""
podAnnotations:
  説明: 本番 🚀
ingress:
  annotations:
    kubernetes.io/tls-acme: "true"
    example.com/snippet: |-
      deny all;

      # not a comment
  hosts:
    - host: "{{ .Release.Name }}.example.com"
      paths:
        - /
resources: null
banner: "It's open
  all night"
