locals {
  pod = { containers = [{ name = "proxy" }, { name = "app", image = "shop:1.4" }] }
}

output "result" {
  value = provider::deepmerge::get(local.pod, "containers[name=app].image")
}
