locals {
  text = <<-YAML
    on: push
    account: 012345678901
    ---
    role: !Ref Deployer
  YAML
}

output "result" {
  value = provider::deepmerge::decode_yaml(local.text)
}
