locals {
  teams = {
    ops     = { members = { lead = { role = "maintainer" } } }
    qa      = { members = ["tester"] }
    planned = { members = null }
  }

  options = { require_fields = true }
}

output "result" {
  value = provider::deepmerge::iterable(local.teams, "members", local.options)
}
