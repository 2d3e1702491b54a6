output "result" {
  value = provider::deepmerge::type_of({ name = "web", ports = toset([80]), owner = null })
}
