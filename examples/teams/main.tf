# One resource for each member of each team. The teams' ids are unknown until apply; the keys are not.

resource "terraform_data" "team" {
  for_each = toset(["ops", "qa"])
  input    = "id-of-${each.key}"
}

locals {
  teams = {
    ops = {
      members = {
        lead   = { role = "maintainer", team_id = terraform_data.team["ops"].output }
        oncall = { role = "member", team_id = terraform_data.team["ops"].output }
      }
    }
    qa = {
      members = { lead = { role = "maintainer", team_id = terraform_data.team["qa"].output } }
    }
    planned = {}
  }
}

resource "terraform_data" "membership" {
  for_each = provider::deepmerge::iterable(local.teams, "members")
  input    = "${each.value.keys[1]} is a ${each.value.value.role} of ${each.value.value.team_id}"
}

output "memberships" {
  value = { for key, membership in terraform_data.membership : key => membership.output }
}
