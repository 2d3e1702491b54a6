# A team's policy over a shared one. Its "Read" replaces the shared "Read" whole, and the Deny without a Sid stays.

locals {
  bucket = "arn:aws:s3:::example-reports"

  shared = jsonencode({
    Version = "2012-10-17"
    Statement = [
      { Sid = "Read", Effect = "Allow", Action = "s3:GetObject", Resource = "${local.bucket}/public/*" },
      { Effect = "Deny", Action = "s3:DeleteObject", Resource = "${local.bucket}/*" },
    ]
  })

  team = jsonencode({
    Statement = { Sid = "Read", Effect = "Allow", Action = "s3:GetObject", Resource = "${local.bucket}/finance/*" }
  })
}

output "policy" {
  value = jsondecode(provider::deepmerge::merge_json([local.shared, local.team], { preset = "iam_policy" }))
}
