locals {
  base       = { owner = "shop", ports = [80, 443] }
  production = { owner = null, ports = [443, 8443] }
}

output "result" {
  value = provider::deepmerge::mergo(local.base, local.production, "union", "no_null_override")
}
