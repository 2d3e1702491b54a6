locals {
  pod = { containers = [{ name = "app", debug = true }] }

  operations = [
    { op = "set", path = "containers[name=app].limits.cpu", value = "2" },
    { op = "remove", path = "**.debug", optional = true },
  ]
}

output "result" {
  value = provider::deepmerge::patch(local.pod, local.operations)
}
