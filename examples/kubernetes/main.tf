# Patches a file of manifests, and makes one resource of each.

locals {
  patched = provider::deepmerge::merge_yaml(
    [file("${path.module}/deployment.yaml"), file("${path.module}/production.yaml")],
    { preset = "kubernetes" },
  )
}

resource "terraform_data" "manifest" {
  for_each = { for one in provider::deepmerge::decode_yaml(local.patched) : "${one.kind}/${one.metadata.name}" => one }
  input    = each.value
}

output "manifests" {
  value = local.patched
}

output "resources" {
  value = keys(terraform_data.manifest)
}
