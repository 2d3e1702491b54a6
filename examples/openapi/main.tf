# Adds a gateway's settings to an API description. The two may not contradict each other.

locals {
  gateway = {
    paths = {
      "/orders/{id}" = {
        get = {
          parameters = [
            { name = "id", in = "path", description = "The order's number." },
            { name = "X-Api-Key", in = "header", required = true, schema = { type = "string" } },
          ]
          x-gateway-backend = { url = "https://orders.example.com", timeout = 5 }
        }
      }
    }
  }
}

output "api" {
  value = provider::deepmerge::deepmerge([yamldecode(file("${path.module}/api.yaml")), local.gateway], {
    conflict_strategy      = "abort"
    type_mismatch_strategy = "abort"
    rules = [
      { path = "paths.*.*.parameters", list_merge_strategy = "merge_by_key", merge_keys = ["name", "in"] },
    ]
  })
}
