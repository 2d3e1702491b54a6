backup:
  days: 35
security:
  allowed_cidrs:
    - 10.8.0.0/16
