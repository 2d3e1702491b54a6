# The keys that a file in config/teams/NAME may have. What a team must have in the end is in whole.yaml.
$schema: http://json-schema.org/draft-07/schema#
title: A team
type: [object, "null"]
additionalProperties: false
properties:
  owner:
    description: The team's email address.
    if: { $ref: reference.yaml }
    else: { type: string, format: email }
  services:
    type: array
    # Every file needs the name, since that is how its services merge with those of the others.
    items: { required: [name], allOf: [{ $ref: "#/definitions/service" }] }

definitions:
  # A service that extended another team's would change whenever that team edited its file.
  parent:
    pattern: "^(sizes|_templates)[.\\[]"
    patternErrorMessage: this must name a size from config/org/sizes.yaml, written as in "sizes.small"
  service:
    type: object
    additionalProperties: false
    properties:
      name:
        type: string
        if: { $ref: reference.yaml }
        else:
          pattern: "^!?[a-z][a-z0-9-]*$"
          patternErrorMessage: a name must start with a small letter, and have only small letters, digits and dashes
      extends:
        description: The size to start from, such as sizes.small.
        type: [string, array, "null"]
        allOf: [{ $ref: "#/definitions/parent" }]
        items: { $ref: "#/definitions/parent" }
      image: { type: string, minLength: 1 }
      host:
        type: string
        minLength: 1
        if: { $ref: reference.yaml }
        else:
          pattern: "^[A-Za-z0-9.*-]*$"
          patternErrorMessage: a host can have only letters, digits, dots and dashes, and a reference is written as "%{env}"
      network:
        description: One of the networks in config/org/networks.yaml.
        type: string
      replicas: { if: { $ref: reference.yaml }, else: { type: integer, minimum: 1 } }
      memory_mb: { if: { $ref: reference.yaml }, else: { type: integer, minimum: 128 } }
      tier: { if: { $ref: reference.yaml }, else: { enum: [public, internal] } }
