terraform {
  required_providers {
    deepmerge = { source = "terraform.local/local/deepmerge" }
  }
}
