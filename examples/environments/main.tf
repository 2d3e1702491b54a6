# Each environment says only how it differs from the base. A null takes a setting away.

locals {
  base = {
    instance      = { type = "t3.small", count = 1, spot = { max_price = 0.01 } }
    allowed_cidrs = ["10.0.0.0/8"]
    tags          = { team = "shop" }
  }

  environments = {
    staging = {
      tags = { tier = "staging" }
    }
    production = {
      instance      = { type = "m6i.large", count = 3, spot = null }
      allowed_cidrs = ["10.0.0.0/8", "192.0.2.0/24"]
      tags          = { tier = "production" }
    }
  }

  options = { null_strategy = "delete", list_merge_strategy = "union" }
}

output "environments" {
  value = {
    for name, overrides in local.environments :
    name => provider::deepmerge::deepmerge([local.base, overrides], local.options)
  }
}

output "inherited_by_production" {
  value = [
    for path, origin in provider::deepmerge::explain([local.base, local.environments.production], local.options) :
    path if origin.layer == 0
  ]
}
