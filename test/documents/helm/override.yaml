podAnnotations:
  説明: 本番 🚀
resources: null
ingress:
  annotations:
    example.com/snippet: |-
        deny all;

        # not a comment
