locals {
  base = { owner = "shop", ports = [80, 443] }
  prod = { owner = null, ports = [443, 8443] }
}

output "result" {
  value = provider::deepmerge::mergo(local.base, local.prod, "union", "no_null_override")
}
