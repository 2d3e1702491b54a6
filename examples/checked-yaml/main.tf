# Checks a YAML file against a type that is kept in a file. Try it with -var file=misspelt.yaml.

variable "file" {
  type    = string
  default = "services.yaml"
}

output "services" {
  value = provider::deepmerge::convert(
    yamldecode(file("${path.module}/${var.file}")),
    file("${path.module}/services.type"),
    { extra_attributes = "error" },
  )
}
