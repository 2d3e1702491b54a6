locals {
  schema = "properties: { port: { maximum: 65535 } }"
  site   = { name = "shop", port = 70000 }
}

output "result" {
  value = provider::deepmerge::violations(local.site, local.schema)
}
