locals {
  manifest = { name = "web", replicas = 0, limits = { cpu = null }, args = ["-v", null] }
  options  = { empty = true }
}

output "result" {
  value = provider::deepmerge::prune(local.manifest, local.options)
}
