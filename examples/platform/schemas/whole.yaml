# What an environment must have once all its files are merged. No editor uses this schema.
$schema: http://json-schema.org/draft-07/schema#
allOf: [{ $ref: settings.yaml }]
required: [domain, account_id, backup, security, networks, teams]
properties:
  backup: { required: [enabled, days] }
  security: { required: [mfa_required, allowed_cidrs] }
  networks:
    additionalProperties: { required: [cidr] }
  teams:
    propertyNames:
      pattern: "^[a-z][a-z0-9-]*$"
      patternErrorMessage: a team's folder must start with a small letter, and have only small letters, digits and dashes
    additionalProperties:
      required: [owner, services]
      properties:
        services:
          items:
            required: [image, host, replicas, network]
            properties:
              # This is no file: modules/config makes it from the networks that the environment has.
              network: { $ref: network-names }
