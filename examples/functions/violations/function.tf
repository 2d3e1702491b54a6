locals {
  schema = { additionalProperties = false, properties = { name = { type = "string" }, port = { maximum = 65535 } } }
  site   = { nmae = "shop", port = 70000 }
}

output "result" {
  value = provider::deepmerge::violations(local.site, local.schema)
}
