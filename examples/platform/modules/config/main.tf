# Reads, merges and checks the files of one environment. The root, ./check and ./changes all use this module, so they
# cannot disagree. Keep resources and other providers out of it, or those commands would need credentials.

variable "folder" {
  description = "The folder that holds config/ and schemas/."
  type        = string
}

variable "env" {
  description = "The name of a folder in config/env."
  type        = string
}

module "files" {
  source = "../files"
  folder = var.folder
  env    = var.env
}

locals {
  schemas = {
    for name in fileset("${var.folder}/schemas", "*.yaml") : name => file("${var.folder}/schemas/${name}")
  }

  merging = {
    names = module.files.names

    # A team's file can set nothing outside teams.NAME. A file that fits no pattern is an error.
    mounts = {
      "config/org/*.yaml"          = ""
      "config/teams/{team}/*.yaml" = "teams.{team}"
      "config/env/*/*.yaml"        = ""
    }

    # With this, name: "!web" removes the service web.
    knockout_prefix = "!"

    rules = [
      { path = "security.allowed_cidrs", list_merge_strategy = "union" },
      { path = "teams.*.services", list_merge_strategy = "merge_by_key", merge_keys = ["name"], inherit = false },
    ]
  }

  # The first call finds out which networks there are, so that the second can hold each service to them. It also checks
  # what the editor checks, before a default or a reference can trip over a misspelt key and get the blame. It leaves
  # "extends" unresolved, so that the schema can refuse one that names another team's service.
  draft = provider::deepmerge::load(module.files.texts, merge(local.merging, {
    schema  = local.schemas["settings.yaml"]
    schemas = local.schemas
  }))

  # load refuses two services of one name only in a list that it merges into another. So a team that has such a pair
  # gets an earlier list, and the second call fails with the lines of both.
  traps = [
    for name, team in try(local.draft.teams, {}) : { teams = { (name) = { services = [{ name = "" }] } } }
    if try(length(distinct(team.services[*].name)) < length(team.services), false)
  ]
  layers = concat(local.traps, module.files.texts)

  options = merge(local.merging, {
    names         = concat([for trap in local.traps : "modules/config/main.tf"], module.files.names)
    extends_key   = "extends"
    defaults_from = "defaults"
    variables     = { env = var.env }

    # A misspelt marker would otherwise leave in place what it was to remove.
    unmatched_markers = "error"

    # Otherwise the defaults would give a team that has no services an empty map of them, and get the blame.
    keep_absent = ["teams.*.services"]

    schema = local.schemas["whole.yaml"]
    schemas = merge(local.schemas, {
      # If "networks" is missing, whole.yaml reports that, and no service is blamed for it.
      "network-names" = try(jsonencode({ enum = keys(local.draft.networks) }), "{}")

      # References are filled in by now, so nothing may pass for one.
      "reference.yaml" = jsonencode({ not = {} })
    })
  })

  config = provider::deepmerge::load(local.layers, local.options)
}

output "config" {
  description = "The environment's configuration."
  value       = local.config
}

output "comparable" {
  description = "The same for ./changes. The lists that the rules merge are compared by name or as a set, not by position."
  value = merge(local.config, {
    security = merge(local.config.security, { allowed_cidrs = toset(local.config.security.allowed_cidrs) })
    teams = {
      for name, team in local.config.teams :
      name => merge(team, { services = { for service in team.services : service.name => service } })
    }
  })
}

output "arguments" {
  description = "What load was given. origins takes the same, and tells which file set a value."
  value       = { layers = local.layers, options = local.options }
}
