# A hierarchy of files, as in Hiera: common, then region, then environment. A level may have no file.
# Lists add up, and "--name" takes an element out again. References see the merged values.

variable "region" {
  type    = string
  default = "eu-west"
}

variable "environment" {
  type    = string
  default = "production"
}

locals {
  data   = "${path.module}/data"
  levels = ["common/*.yaml", "region/${var.region}.yaml", "environment/${var.environment}.yaml"]
  files  = flatten([for pattern in local.levels : sort(fileset(local.data, pattern))])

  layers = [for name in local.files : one(provider::deepmerge::decode_yaml(file("${local.data}/${name}")))]

  options = { preset = "hiera", knockout_prefix = "--" }
}

output "settings" {
  value = provider::deepmerge::interpolate(provider::deepmerge::deepmerge(local.layers, local.options), {
    variables = { region = var.region, environment = var.environment }
  })
}

output "set_by" {
  value = {
    for path, origin in provider::deepmerge::explain(local.layers, local.options) : path => local.files[origin.layer]
  }
}
