# A platform team's configuration. The organisation sets defaults, each team describes its services, and each
# environment has the last word. Nobody who edits the files in config/ needs to know Terraform.

variable "env" {
  description = "The name of a folder in config/env."
  type        = string
  default     = "prod"
}

module "platform" {
  source = "./modules/config"
  folder = path.module
  env    = var.env
}

locals {
  config = module.platform.config
  loaded = module.platform.arguments
}

resource "terraform_data" "service" {
  for_each = provider::deepmerge::iterable(local.config.teams, "services", {
    levels            = ["team", "service"]
    key_attributes    = ["name"]
    separator         = "/" # No name has a slash, so two teams can never make the same key.
    parent_attributes = { owner = "team.owner" }
  })

  input = each.value
}

output "services" {
  value = { for key, service in terraform_data.service : key => "${service.input.replicas} of ${service.input.image} at ${service.input.host}" }
}

output "allowed_cidrs" {
  value = local.config.security.allowed_cidrs
}

output "mfa_required" {
  value = local.config.security.mfa_required
}

output "where_backup_days_was_set" {
  value = provider::deepmerge::origins(local.loaded.layers, local.loaded.options)["backup.days"]
}
