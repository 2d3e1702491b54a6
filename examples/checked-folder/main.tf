# One resource for each file of a folder, checked against the schema that the team's editors use.

locals {
  schema = file("${path.module}/bucket.schema.json")

  files = {
    for name in fileset("${path.module}/buckets", "*.yaml") :
    trimsuffix(name, ".yaml") => one(provider::deepmerge::decode_yaml(file("${path.module}/buckets/${name}")))
  }

  # Checked together, so that each path in an error starts with its file's name.
  buckets = provider::deepmerge::validate(local.files, { additionalProperties = { "$ref" = "bucket.schema.json" } }, {
    schemas        = { "bucket.schema.json" = local.schema }
    apply_defaults = true
  })
}

resource "terraform_data" "bucket" {
  for_each = local.buckets
  input    = each.value
}

output "buckets" {
  value = local.buckets
}
