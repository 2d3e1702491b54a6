security:
  mfa_required: true
  # An environment's list is added to this one.
  allowed_cidrs:
    - 10.0.0.0/16
