# Subnets and their rules, from lists. parents gives each rule its network and its subnet.

locals {
  networks = [
    {
      name   = "hub"
      region = "eu-west"
      subnets = [
        { name = "edge", cidr = "10.0.1.0/24", rules = [{ protocol = "tcp", port = 443 }, { protocol = "udp", port = 443 }] },
        { name = "admin", cidr = "10.0.2.0/24", rules = [{ protocol = "tcp", port = 22 }] },
      ]
    },
    { name = "lab", region = "us-east", subnets = [{ name = "closed", cidr = "10.1.0.0/24" }] },
  ]

  options = { key_attributes = ["name", "protocol", "port"], parents = true, separator = "/" }
}

resource "terraform_data" "subnet" {
  for_each = provider::deepmerge::iterable(local.networks, "subnets", local.options)
  input    = "${each.value.value.cidr} in ${each.value.parents[0].region}"
}

resource "terraform_data" "rule" {
  for_each = provider::deepmerge::iterable(local.networks, "subnets", "rules", local.options)
  input    = "port ${each.value.value.port} of ${each.value.parents[1].cidr} in ${each.value.parents[0].region}"
}

output "subnets" {
  value = { for key, subnet in terraform_data.subnet : key => subnet.output }
}

output "rules" {
  value = { for key, rule in terraform_data.rule : key => rule.output }
}
