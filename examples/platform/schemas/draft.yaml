# What must hold before the defaults are filled in. No editor uses this schema.
$schema: http://json-schema.org/draft-07/schema#
properties:
  # The defaults are not in the result, so whole.yaml never sees them.
  defaults: { $ref: "settings.yaml#/properties/defaults" }
  teams:
    additionalProperties:
      properties:
        # A default refers to the name. Without this, a service that lacks one would be blamed on that default.
        services: { items: { required: [name] } }
