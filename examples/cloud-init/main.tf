# User data from a shared file and one for the machine's role. The #cloud-config line stays.

output "user_data" {
  value = provider::deepmerge::merge_yaml(
    [file("${path.module}/base.yaml"), file("${path.module}/web.yaml")],
    { preset = "cloud_init" },
  )
}
