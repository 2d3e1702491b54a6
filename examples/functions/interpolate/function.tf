locals {
  settings = {
    db     = { host = "db.%%{region}.example.com", port = 5432 }
    url    = "postgres://%%{db.host}:%%{db.port}"
    listen = "%%{db.port}"
  }

  options = { variables = { region = "eu-west" } }
}

output "result" {
  value = provider::deepmerge::interpolate(local.settings, local.options)
}
