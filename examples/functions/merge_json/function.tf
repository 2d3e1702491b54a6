locals {
  base    = "{ \"strict\": true, /* for Node */ \"lib\": [\"es2022\"] }"
  web     = { lib = ["dom"] }
  options = { list_merge_strategy = "union", indent = 2 }
}

output "result" {
  value = provider::deepmerge::merge_json([local.base, local.web], local.options)
}
