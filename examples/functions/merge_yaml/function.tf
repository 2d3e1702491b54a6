locals {
  base = <<-YAML
    version: 1.10
    volume: &volume
      mode: 0440
      bucket: !Ref Assets
  YAML

  production = <<-YAML
    backup:
      <<: *volume
      mode: 0400
  YAML
}

output "result" {
  value = provider::deepmerge::merge_yaml([local.base, local.production])
}
