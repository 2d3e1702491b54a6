locals {
  layers = [
    { id = 9007199254740993, zones = toset(["a"]), env = [{ name = "A", value = "1" }], note = tostring(null) },
    { zones = toset(["b"]), env = [{ name = "A", value = "2" }, { name = "B" }] },
  ]
  options = {
    list_merge_strategy = "union"
    rules               = [{ path = "env", list_merge_strategy = "merge_by_key", merge_keys = ["name"] }]
  }
}

data "deepmerge" "this" {
  values  = local.layers
  options = local.options
}

data "deepmerge_merge" "this" {
  values    = local.layers
  sensitive = true
}

data "deepmerge_explain" "this" {
  values  = local.layers
  options = local.options
}

data "deepmerge_merge_yaml" "this" {
  documents = ["version: 1.10\nbase: &base { mode: 0440, bucket: !Ref Assets }\n", "copy: *base\nscript: |\n  true\n"]
}

data "deepmerge_merge_json" "this" {
  documents = ["{\"b\": 1.10, \"l\": [1]}", "{\"a\": \"\\u00e9\", \"l\": [2]}"]
  options   = { list_merge_strategy = "concat" }
}

data "deepmerge_defaults" "this" {
  value    = tomap({ web = { port = tonumber(null) }, api = { port = 81 } })
  defaults = { port = 80 }
}

data "deepmerge_convert" "this" {
  value = [{ port = "80" }]
  type  = "list(object({ port = number, tags = optional(set(string), []) }))"
}

data "deepmerge_prune" "this" {
  value   = { a = null, b = { c = null }, d = [0, null] }
  options = { empty = true }
}

data "deepmerge_iterable" "this" {
  value   = { ops = { members = ["lead", 7, { name = "bot" }] }, new = {} }
  fields  = ["members"]
  options = { key_attributes = ["name"], parents = true }
}

data "deepmerge_decode_yaml" "this" {
  text = "mode: 0440\nbucket: !Ref Assets\n---\n[on, 1.10, 9007199254740993]\n"
}

data "deepmerge_get" "this" {
  value = local.layers[1]
  path  = "env[name=A].value"
}

data "deepmerge_patch" "this" {
  value      = local.layers[0]
  operations = [{ op = "set", path = "env[*].value", value = "3" }, { op = "remove", path = "/note" }]
}

data "deepmerge_to_paths" "this" {
  value   = { image = { tag = "1.2" }, "a.b" = [true] }
  options = { style = "helm" }
}

data "deepmerge_from_paths" "this" {
  paths = { "image.tag" = "1.2", "ports[0]" = 80 }
}

data "deepmerge_interpolate" "this" {
  value   = { domain = "example.com", host = "db.%%{env}.%%{domain}" }
  options = { variables = { env = "prod" } }
}

data "deepmerge_validate" "this" {
  value   = { port = 80 }
  schema  = "properties: { port: { type: integer }, tls: { default: true } }"
  options = { apply_defaults = true }
}

data "deepmerge_violations" "this" {
  value  = { port = "80" }
  schema = { properties = { port = { type = "integer" } } }
}

data "deepmerge_javascript" "this" {
  source = "ports.map((port) => port + 8000)"
  vars   = { ports = [80, 443] }
}

data "deepmerge_merge_yaml" "stream" {
  documents = [
    "apiVersion: v1\nkind: Pod\nmetadata: { name: a }\nspec: { containers: [{ name: web, image: a }] }\n",
    "kind: Pod\nspec: { containers: [{ name: web, image: b }] }\n",
  ]
  options = { preset = "kubernetes" }
}

data "deepmerge_load" "this" {
  layers = ["db: { host: 'db.%%{env}', port: 5432 }\nzones: [a]\n", "db: { port: '6432' }\nzones: [b]\n", { id = "x" }]
  options = {
    names     = ["org.yaml", "prod.yaml", "computed"]
    variables = { env = "prod" }
    rules     = [{ path = "zones", list_merge_strategy = "union" }]
    schema    = "required: [db]"
    type      = "object({ db = object({ host = string, port = number }), zones = set(string), id = string })"
  }
}

data "deepmerge_origins" "this" {
  layers  = ["backup:\n  copies: 1\n  days: 7\n", "backup:\n  days: 30\n", { id = "x" }]
  options = { names = ["org.yaml", "prod.yaml", "computed"] }
}

data "deepmerge_diff" "this" {
  before = local.layers[0]
  after  = local.layers[1]
}

data "deepmerge_iterable" "levels" {
  value   = { main = { region = "eu", subnets = { a = { cidr = "10.0.0.0/24" } } } }
  fields  = ["subnets"]
  options = { levels = ["network", "subnet"], parent_attributes = { region = "network.region" } }
}

resource "terraform_data" "member" {
  for_each = data.deepmerge_iterable.this.result
  input    = each.value
}

resource "terraform_data" "results" {
  input = [
    data.deepmerge.this.result,
    data.deepmerge_merge.this.sensitive_result,
    data.deepmerge_explain.this.result,
    data.deepmerge_merge_yaml.this.result,
    data.deepmerge_merge_json.this.result,
    data.deepmerge_defaults.this.result,
    data.deepmerge_convert.this.result,
    data.deepmerge_prune.this.result,
    data.deepmerge_decode_yaml.this.result,
    data.deepmerge_get.this.result,
    data.deepmerge_patch.this.result,
    data.deepmerge_to_paths.this.result,
    data.deepmerge_from_paths.this.result,
    data.deepmerge_interpolate.this.result,
    data.deepmerge_validate.this.result,
    data.deepmerge_violations.this.result,
    data.deepmerge_javascript.this.result,
    data.deepmerge_merge_yaml.stream.result,
    data.deepmerge_load.this.result,
    data.deepmerge_origins.this.result,
    data.deepmerge_diff.this.result,
    data.deepmerge_iterable.levels.result,
  ]
}
