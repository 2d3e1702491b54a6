# The keys that a file in config/org or config/env may have. A file holds only a part of the configuration, so what
# is required in the end stands in whole.yaml.
$schema: http://json-schema.org/draft-07/schema#
title: Settings of the organisation or an environment
type: [object, "null"]
additionalProperties: false
properties:
  domain: { type: string }
  account_id:
    type: string
    if: { $ref: reference.yaml }
    else: { pattern: "^[0-9]{12}$", patternErrorMessage: an account's ID must have twelve digits }
  backup:
    type: object
    additionalProperties: false
    properties:
      enabled: { if: { $ref: reference.yaml }, else: { type: boolean } }
      days: { if: { $ref: reference.yaml }, else: { type: integer, minimum: 7 } }
  security:
    type: object
    additionalProperties: false
    properties:
      mfa_required: { if: { $ref: reference.yaml }, else: { type: boolean } }
      allowed_cidrs: { type: array, items: { $ref: "#/definitions/cidr" } }
  networks:
    type: object
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        cidr: { $ref: "#/definitions/cidr" }
  sizes:
    type: object
    additionalProperties: { $ref: "team.yaml#/definitions/service" }
  _templates:
    description: Maps that are only there to be extended. They are not in the result.
    type: object
  teams:
    type: object
    additionalProperties: { type: object, allOf: [{ $ref: team.yaml }] }
  defaults:
    type: object
    additionalProperties: false
    properties:
      teams:
        type: object
        additionalProperties:
          type: object
          additionalProperties: false
          properties:
            services:
              type: object
              additionalProperties: false
              properties:
                "*": { $ref: "team.yaml#/definitions/service" }

definitions:
  cidr: { if: { $ref: reference.yaml }, else: { type: string, format: cidr } }
