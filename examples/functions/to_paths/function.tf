locals {
  values  = { ingress = { hosts = ["example.com"], annotations = { "example.com/class" = "public" } } }
  options = { style = "helm" }
}

output "result" {
  value = provider::deepmerge::to_paths(local.values, local.options)
}
