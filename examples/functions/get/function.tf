locals {
  pod = { containers = [{ name = "proxy", image = "proxy:2" }, { name = "app", image = "shop:1.4" }] }
}

output "result" {
  value = provider::deepmerge::get(local.pod, "containers[name=app].image")
}
