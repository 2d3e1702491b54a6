locals {
  parameters = { "db/host" = "db.example.com", "db/ports/0" = 5432 }
  options    = { separator = "/" }
}

output "result" {
  value = provider::deepmerge::from_paths(local.parameters, local.options)
}
