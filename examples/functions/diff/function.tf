locals {
  before = { replicas = 2, ports = [80] }
  after  = { replicas = 3, ports = [80] }
}

output "result" {
  value = provider::deepmerge::diff(local.before, local.after)
}
