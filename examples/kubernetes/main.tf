# Patches a Deployment: containers and their variables merge by name, ports by number and protocol.

output "deployment" {
  value = provider::deepmerge::merge_yaml([file("${path.module}/deployment.yaml"), file("${path.module}/patch.yaml")], {
    knockout_prefix = "!"
    rules = [
      { path = "**.containers", list_merge_strategy = "merge_by_key", merge_keys = ["name"] },
      { path = "**.containers[*].ports", merge_keys = ["containerPort", "protocol"] },
      { path = "**.tolerations", list_merge_strategy = "union" },
    ]
  })
}
