locals {
  listeners = yamldecode("[{ name: http }, { name: https, port: '443' }]")
  type      = "list(object({ name = string, port = optional(number, 80) }))"
}

output "result" {
  value = provider::deepmerge::convert(local.listeners, local.type)
}
