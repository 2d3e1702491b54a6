locals {
  script = "_.mapObject(_.groupBy(hosts, 'zone'), (group) => group.map((host) => host.name))"
  vars   = { hosts = [{ name = "web-1", zone = "a" }, { name = "db-1", zone = "b" }, { name = "web-2", zone = "a" }] }
}

output "result" {
  value = provider::deepmerge::javascript(local.script, local.vars)
}
