locals {
  base = <<-JSON
    { "Version": "2012-10-17", "Statement": [{ "Sid": "Read", "Action": ["s3:GetObject"] }] }
  JSON

  extra = jsonencode({ Statement = [{ Sid = "Read", Action = ["s3:ListBucket"] }] })

  options = {
    rules = [
      { path = "Statement", list_merge_strategy = "merge_by_key", merge_keys = ["Sid"] },
      { path = "Statement[*].Action", list_merge_strategy = "union" },
    ]
  }
}

output "result" {
  value = provider::deepmerge::merge_json([local.base, local.extra], local.options)
}
