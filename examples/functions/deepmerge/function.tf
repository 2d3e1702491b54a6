locals {
  base       = { debug = true, env = [{ name = "LOG", value = "debug" }, { name = "PORT", value = "80" }] }
  production = { debug = null, env = [{ name = "LOG", value = "warn" }] }

  options = {
    null_strategy = "delete"
    rules         = [{ path = "env", list_merge_strategy = "merge_by_key", merge_keys = ["name"] }]
  }
}

output "result" {
  value = provider::deepmerge::deepmerge([local.base, local.production], local.options)
}
