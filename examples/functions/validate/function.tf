locals {
  schema = <<-YAML
    type: object
    required: [name]
    additionalProperties: false
    properties:
      name: { type: string, pattern: "^[a-z-]+$" }
      port: { type: integer, maximum: 65535, default: 443 }
  YAML

  site    = { name = "shop" }
  options = { apply_defaults = true }
}

output "result" {
  value = provider::deepmerge::validate(local.site, local.schema, local.options)
}
