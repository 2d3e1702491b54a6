locals {
  base = <<-JSON
    {
      // Comments and trailing commas are read.
      "compilerOptions": { "strict": true, "lib": ["es2022"], },
    }
  JSON

  web     = jsonencode({ compilerOptions = { lib = ["dom"] } })
  options = { list_merge_strategy = "union" }
}

output "result" {
  value = provider::deepmerge::merge_json([local.base, local.web], local.options)
}
