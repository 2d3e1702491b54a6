# A service takes one of these with "extends: sizes.small" or "extends: sizes.large".
sizes:
  small:
    memory_mb: 256
  large:
    memory_mb: 2048
    replicas: 2
