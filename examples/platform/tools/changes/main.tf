# Compares each environment with its earlier self. ./changes adds this file to its throwaway module, along with
# local.loaded, which lists { side, env, config } for each environment of either side.

locals {
  before = { for one in local.loaded : one.env => one.config if one.side == "before" }
  now    = { for one in local.loaded : one.env => one.config if one.side == "now" }

  differences = {
    for env, config in local.now : env => provider::deepmerge::diff(local.before[env], config)
    if contains(keys(local.before), env)
  }

  changes = flatten([
    for env in sort(distinct(local.loaded[*].env)) : (
      !contains(keys(local.before), env) ? ["${env}: + the whole environment"] :
      !contains(keys(local.now), env) ? ["${env}: - the whole environment"] :
      [
        for one in local.differences[env] : {
          add     = "${env}: + ${one.path} = ${jsonencode(one.value)}"
          remove  = "${env}: - ${one.path}"
          replace = "${env}: ~ ${one.path}: ${jsonencode(one.before)} -> ${jsonencode(one.value)}"
        }[one.op]
      ]
    )
  ])

  lines = [for line in local.changes : replace(line, "/[\\p{Cc}\\p{Zl}\\p{Zp}]/", "?")]
}
