locals {
  base       = { database = { size = "small", zone = "a" } }
  production = { database = { size = "large" } }
}

output "result" {
  value = provider::deepmerge::explain([local.base, local.production])
}
