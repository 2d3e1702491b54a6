locals {
  teams = {
    ops     = { members = { lead = { role = "maintainer" } } }
    qa      = { members = ["tester"] }
    planned = {}
  }
}

output "result" {
  value = provider::deepmerge::iterable(local.teams, "members")
}
