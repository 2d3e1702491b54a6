# The container_definitions of an ECS task: one variable changes, and a container is added.

locals {
  base = [{
    name         = "web"
    image        = "shop:1.4"
    environment  = [{ name = "LOG_LEVEL", value = "debug" }, { name = "PORT", value = "8080" }]
    portMappings = [{ containerPort = 8080 }]
  }]

  production = [
    { name = "web", environment = [{ name = "LOG_LEVEL", value = "warn" }] },
    { name = "metrics", image = "exporter:0.9", essential = false },
  ]
}

output "container_definitions" {
  value = jsonencode(provider::deepmerge::deepmerge([local.base, local.production], { preset = "ecs_containers" }))
}
