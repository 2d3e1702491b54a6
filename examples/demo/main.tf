# Lays the production settings over the base ones.

output "settings" {
  value = provider::deepmerge::merge(
    yamldecode(file("${path.module}/base.yaml")),
    yamldecode(file("${path.module}/production.yaml")),
  )
}
