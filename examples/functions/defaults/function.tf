locals {
  services = { web = { replicas = 3 }, worker = { health = { seconds = 60 } } }
  defaults = { "*" = { replicas = 1, health = { seconds = 10 } } }
}

output "result" {
  value = provider::deepmerge::defaults(local.services, local.defaults)
}
