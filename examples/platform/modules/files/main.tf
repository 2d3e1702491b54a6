# Finds the files of one environment, in the order in which they merge. It lists all of config/ and no narrower pattern,
# since a file that a pattern misses would be left out in silence.

variable "folder" {
  description = "The folder that holds config/."
  type        = string
}

variable "env" {
  description = "The name of a folder in config/env."
  type        = string
}

locals {
  # Any folder in config/env is an environment. These ones are in use, so their folders must not go or be renamed.
  deployed = ["dev", "prod"]

  # Notes, editors' backups and hidden files such as .DS_Store are no configuration.
  all = [
    for name in sort(fileset(var.folder, "config/**")) : name
    if can(regex("(?i)\\.ya?ml$", name)) || !can(regex("(\\.md|~|/\\.[^/]*)$", name))
  ]

  shared       = [for name in local.all : name if !can(regex("^config/env/[^/]+/", name))]
  environments = { for name in local.all : split("/", name)[2] => name... if can(regex("^config/env/[^/]+/", name)) }

  # By name, config/org comes before config/teams. The environment has the last word.
  names = concat(local.shared, lookup(local.environments, var.env, []))
  texts = [for name in local.names : try(file("${var.folder}/${name}"), null)]

  # A new name that has only the letters of a deployed one, such as "prdo" or "Prod", is taken for a slip. So is one
  # that spells it out, such as "production". A name such as "prod-eu" or "prod2" is a new environment.
  meant = contains(local.deployed, var.env) ? [] : [
    for env in local.deployed : env
    if length(setsubtract(split("", lower(var.env)), split("", env))) == 0 || can(regex("(?i)^${env}[a-z]+$", var.env))
  ]

  problems = concat(
    [
      for env in distinct(concat(local.deployed, [var.env])) :
      "config/env/${env}:1:1: this environment has no files; check the name of its folder"
      if !contains(keys(local.environments), env)
    ],
    [
      for env in local.meant :
      "${local.environments[var.env][0]}:1:1: the folder \"${var.env}\" looks like a slip for \"${env}\"; move this file there, or add the new environment to \"deployed\" in modules/files/main.tf"
      if contains(keys(local.environments), var.env)
    ],
    [
      for name in local.shared :
      "${name}:1:1: this file is named after an environment, but applies to all of them; put what differs in one environment into its folder in config/env, or rename this file"
      if contains(keys(local.environments), try(regex("^config/(?:org|teams/[^/]+)/([^/]+)\\.yaml$", name)[0], ""))
    ],
    [
      for index, name in local.names :
      "${name}:1:1: this file cannot be read as text; save it as UTF-8, under a name without accents"
      if local.texts[index] == null
    ],
    [
      for name in local.names :
      "${name}:1:1: the name of this file has a line break or another control character; rename it"
      if can(regex("\\p{Cc}", name))
    ],
  )
}

output "names" {
  value = local.names
}

output "texts" {
  value = local.texts

  # The lines have the form of load's own, so ./check prints them in the same way.
  precondition {
    condition = length(local.problems) == 0
    error_message = join("\n  ", concat(
      ["The files cannot be loaded:"],
      [for problem in local.problems : replace(problem, "/\\p{Cc}/", "?")],
    ))
  }
}
