locals {
  base       = { database = { engine = "postgres", size = "small" }, zones = ["a"] }
  production = { database = { size = "large" }, zones = ["b", "c"] }
}

output "result" {
  value = provider::deepmerge::merge(local.base, local.production)
}
