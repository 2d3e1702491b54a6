import { describe, expect, test } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { errorOf, present, typed, unknown } from "../support/values.ts";

const names = ["org.yaml", "prod.yaml"];
const BACKUP = "backup:\n  days: 7\n";

describe("reading", () => {
  gives("load", [
    ["no layers", [[]], {}],
    ["nulls and empty documents", [[null, "", "# c\n", "~", "---\n---\na: 1"]], { a: 1 }],
    ["YAML, JSON and a value", [["a: 1\n---\nb: 2", '{"c": 3 // x\n}', { d: 4 }]], { a: 1, b: 2, c: 3, d: 4 }],
    ["an anchor of an earlier text", [["a: &x {p: 1}", "b:\n  <<: *x\n  q: 2"]], { a: { p: 1 }, b: { p: 1, q: 2 } }],
    ["whole lists", [["[a]", ["b"]], { list_merge_strategy: "concat" }], ["a", "b"]],
    [
      "the types of a value layer",
      [["a: 1", { b: typed("set(string)", ["x"]) }]],
      { a: 1, b: typed("set(string)", ["x"]) },
    ],
    ["a tag, if asked", [["a: !Ref x"], { tags: "wrap" }], { a: { "!Ref": "x" } }],
    ["Compose's tags", [["a: 1\nb: {x: 1}", "a: !reset\nb: !override [1]"], { patch_directives: true }], { b: [1] }],
    [
      "Compose's tags as plain tags where no rule acts on them",
      [["a: 1", "a: !reset\nb: !override 2"], { tags: "wrap", rules: [{ path: "a", patch_directives: true }] }],
      { b: { "!override": 2 } },
    ],
  ]);
  refuses("load", [
    ["a custom tag", [["a: 1", "password: !abc"], { names }], "prod.yaml:1:11", "quotes", "tags"],
    ["!reset without patch_directives", [["a: !reset"]], "layers[0], line 1, column 4", "tags"],
    ["!reset outside its rule", [["b: !reset"], { rules: [{ path: "a", patch_directives: true }] }], "line 1", "tags"],
    ["a forgotten file()", [["config/prod.yaml"]], "layers[0]", "file()"],
    ["a missing space", [["a: 1", "account_id:999"], { names }], "prod.yaml:1:11", "space"],
    ["a missing space, whatever the options", [["a:1"], { type_mismatch_strategy: "replace" }], "space"],
    ["a line of a tfvars file", [['env = "prod"'], { names: ["a.tfvars"] }], "a.tfvars:1:1", '"="'],
    ["a document that is a number", [["a: 1\n---\n5"]], "line 3", "the whole document is a number"],
    ["a number as a layer", [[5]], "layers[0]: a layer must be a text, a map or a list, not a number"],
    ["a list of texts as a layer", [[["a: 1", "b: 2"]]], "layers[0]", "flatten"],
    ["an empty list beside a map", [["a: 1", []]], "layers[1]", "flatten"],
    [
      "two manifests",
      [["apiVersion: v1\nkind: A\n---\napiVersion: v1\nkind: B"], { names: ["m.yaml"] }],
      "m.yaml:4:1: this manifest and that at m.yaml:1:1",
      "merge_yaml",
    ],
    ["a mistake beside an unknown text", [[unknown("string"), "a: ["], { names }], "prod.yaml:1:"],
    [
      "all that is wrong in two texts",
      [["a: !x 1\nb: 1\nb: 2\nc: 12e34567890123", "a: 1\n\tb: 2"], { names }],
      "4 problems",
      "org.yaml:1:4",
      "org.yaml:3:1",
      "org.yaml:4:1",
      "prod.yaml:2:",
    ],
    ["a broken text, but not the alias that needs it", [["a: &x [", "b: *x"], { names }], "1 problem:\n  org.yaml"],
  ]);
});

describe("merging", () => {
  gives("load", [
    ["a written null", [[BACKUP, "backup: ~"]], { backup: null }],
    ["an empty key that erases nothing", [["a: null", "a:\nb:"]], { a: null, b: null }],
    ["an empty key under null_strategy", [[BACKUP, "backup:"], { null_strategy: "replace" }], { backup: null }],
    [
      "an empty key under a rule",
      [[BACKUP, "backup:"], { rules: [{ path: "backup", null_strategy: "replace" }] }],
      { backup: null },
    ],
    ["an empty key under a preset", [[BACKUP, "backup:"], { preset: "hiera" }], { backup: { days: 7 } }],
    ["a new shape under a preset", [[BACKUP, "backup: false"], { preset: "hiera" }], { backup: false }],
    [
      "a new shape under the option",
      [[BACKUP, "backup: false"], { type_mismatch_strategy: "replace" }],
      { backup: false },
    ],
  ]);
  refuses("load", [
    [
      "a bool over a map",
      [[BACKUP, "\nbackup: false"], { names }],
      "prod.yaml:2:1: backup is a bool",
      "org.yaml:1:1",
      "type_mismatch_strategy",
    ],
    ["an item without its dash", [["l:\n  - a: 1", "l:\n  a: 2"], { names }], "prod.yaml:1:1", '"- "'],
    ["a missing space below a key", [[BACKUP, "backup:\n  days:9"], { names }], "prod.yaml:1:1", "space"],
    [
      "a missing space under a preset",
      [[BACKUP, "backup:\n  days:9"], { names, preset: "hiera" }],
      "prod.yaml:2:7",
      "space",
    ],
    ["a key alone in braces", [[BACKUP, "{ backup }"]], "null_strategy"],
    ["an empty key", [[BACKUP, "backup:\n#  days: 9"], { names }], "prod.yaml:1:1", "org.yaml:1:1", "null_strategy"],
    [
      "an empty key under a preset that says nothing of nulls",
      [[BACKUP, "backup:"], { preset: "ecs_containers" }],
      "null_strategy",
    ],
    ["a value layer, by its name", [[BACKUP, { backup: 1 }], { names }], "  prod.yaml: backup is a number"],
    [
      "three slips at once",
      [["a: {}\nb: 1\nc: [1]", "a: 1\nb:\nc: x"], { names }],
      "3 problems",
      ":1:1: a",
      ":2:1: b",
      ":3:1: c",
    ],
  ]);

  const keys = (count, value) => Array.from({ length: count }, (_, i) => `k${i}: ${value}\n`).join("");
  test.each([
    [25, "25 problems:", "and 5 more"],
    [300, "more than 100 problems:", "and more"],
  ])("lists 20 of %i problems", async (count, heading, last) => {
    const lines = (await errorOf("load", [keys(count, "{}"), keys(count, 1)])).split("\n");
    expect([lines.length, lines[0], lines[21].trim()]).toEqual([23, heading, last]);
    expect(lines[22]).toMatch(/^In the Terraform call, type_mismatch_strategy/);
  });
});

describe("a rule that matches nothing", () => {
  const layers = ["net: {cidrs: [a]}", "net: {cidrs: [b]}"];
  const union = (path, more = {}) => ({ path, list_merge_strategy: "union", ...more });
  const replaced = { net: { cidrs: ["b"] } };
  refuses("load", [
    [
      "a slip in the last key",
      [layers, { names, rules: [union("net.cidr")] }],
      "rules[0]",
      '"cidrs"',
      "org.yaml:1:7",
      "optional",
    ],
    ["a slip in an earlier key", [layers, { rules: [union("nte.cidrs")] }], '"nte"', '"net"'],
    ["a slip after a wildcard", [layers, { rules: [union("x"), union("**.cidsr")] }], "rules[1]", '"cidrs"'],
    ["a slip inside a list", [["- ips: [a]", "- ips: [b]"], { rules: [union("[*].ip")] }], '"ips"'],
  ]);
  gives("load", [
    ["is allowed as optional", [layers, { rules: [union("net.cidr", { optional: true })] }], replaced],
    ["is far from any key", [layers, { rules: [union("net.zones")] }], replaced],
    ["is near a key of one layer", [[layers[1]], { rules: [union("net.cidr")] }], replaced],
    ["is near a primitive", [["ab: 1", "ab: 2"], { rules: [union("abc")] }], { ab: 2 }],
    [
      "is near a key with a rule",
      [layers, { rules: [union("net.cidr"), union("net.cidrs")] }],
      { net: { cidrs: ["a", "b"] } },
    ],
    ["is near a key that leads nowhere", [layers, { rules: [union("nat.zones")] }], replaced],
    [
      "may match in an unknown",
      [[{ x: unknown() }, ...layers], { rules: [union("*.cidr")] }],
      { ...replaced, x: unknown() },
    ],
  ]);
  gives("deepmerge", [
    ["optional is accepted elsewhere", [[[1], [2]], { rules: [union("", { optional: true })] }], [1, 2]],
  ]);
});

describe("references", () => {
  const variables = { env: "prod" };
  gives("load", [
    ["are text without variables", [["a: '%{b}'"]], { a: "%{b}" }],
    ["are read in keys and values", [["'%{env}': '%{n}'", "n: 1"], { variables }], { prod: 1, n: 1 }],
    [
      "are not read in a value layer",
      [["a: '%{b}'", { b: "x%{env}", "%{env}": 1 }], { variables }],
      { a: "x%{env}", b: "x%{env}", "%{env}": 1 },
    ],
    [
      "are read in a text that a value layer repeats elsewhere",
      [["a: {'%{env}': '%{env}'}", { "%{env}": "%{env}" }], { variables }],
      { a: { prod: "prod" }, "%{env}": "%{env}" },
    ],
    ["leave a computed string a string", [[{ id: present("string") }], { variables }], { id: present("string") }],
    [
      "are read in what a resolver builds from texts, but not in what it builds from a value layer",
      [["a: '%{env}'\nb: x", { a: "!", b: "%{k" }], { variables, rules: [{ path: "*", resolver: "(a, b) => a + b" }] }],
      { a: "prod!", b: "x%{k" },
    ],
    [
      "are read in a text's list item, but not in a value layer's item with the same key",
      [["- '%{env}': 1", [{ "%{env}": 2 }]], { variables, list_merge_strategy: "concat" }],
      [{ prod: 1 }, { "%{env}": 2 }],
    ],
    ["may be kept", [["a: '%{b}'"], { variables, missing: "keep" }], { a: "%{b}" }],
  ]);
  refuses("load", [
    [
      "two that find nothing",
      [["a: '%{evn}'", "\nb: '%{zzzzz}'"], { names, variables }],
      "org.yaml:1:1",
      "%{evn}",
      "prod.yaml:2:1",
    ],
    ["one in a key", [["a: 1\n'%{evn}': 1"], { names: ["org.yaml"], variables }], "org.yaml:2:1"],
    ["missing without variables", [[], { missing: "keep" }], "options.missing has no effect without variables"],
  ]);
});

describe("checking and converting", () => {
  const min = { minimum: 7 };
  const anyDays = { additionalProperties: { properties: { days: min } } };
  gives("load", [
    ["an unknown schema", [["a: 1"], { schema: unknown("string") }], { a: 1 }],
    ["an unknown ref", [["a: 1"], { schema: {}, ref: unknown("string") }], { a: 1 }],
    ["an unknown schema that may add defaults", [["a: 1"], { schema: unknown(), apply_defaults: true }], unknown()],
    [
      "a misspelt keyword, if allowed",
      [["a: 1"], { schema: { type: "object", additionalproperties: false }, strict: false }],
      { a: 1 },
    ],
    [
      "an extra attribute, if allowed",
      [["a: 1\nb: 2"], { type: "object({ a = string })", extra_attributes: "drop" }],
      { a: "1" },
    ],
  ]);
  refuses("load", [
    [
      "a required key that is misspelt",
      [["db:\n  prot: 1"], { schema: { properties: { db: { required: ["port"] } } } }],
      '"prot" at layers[0], line 2, column 3',
    ],
    [
      "a misspelt keyword",
      [[], { schema: { type: "object", additionalproperties: false } }],
      "additionalProperties",
      "strict",
    ],
    [
      "a missing key, at the last layer that wrote its parent",
      [["db: {a: 1}", "\ndb: {b: 1}", "c: 1"], { names, schema: { properties: { db: { required: ["c"] } } } }],
      "prod.yaml:2:1: db ",
    ],
    [
      "a wrong value in a value layer",
      [["a: 9", { b: { days: 1 } }], { names, schema: anyDays }],
      "  prod.yaml: b.days must be at least 7",
    ],
    [
      "an unknown of the wrong type",
      [["a: 1", { b: present("string") }], { names, schema: { additionalProperties: { type: "number" } } }],
      "  prod.yaml: b ",
    ],
    [
      "a value below a renamed key",
      [["'%{e}':\n  days: 1"], { names: ["org.yaml"], variables: { e: "x" }, schema: anyDays }],
      "org.yaml:2:3: x.days",
    ],
    [
      "a value from a variable",
      [["\na: '%{v}'"], { names: ["org.yaml"], variables: { v: { days: 1 } }, schema: anyDays }],
      "org.yaml:2:1: a.days",
    ],
    [
      "a value from a reference",
      [["n: 1", "a: {days: '%{n}'}"], { names, variables: {}, schema: anyDays }],
      "prod.yaml:1:5: a.days",
      "comes from org.yaml:1:1",
    ],
    [
      "a value from an alias",
      [["n: &n 1", "a: {days: *n}"], { names, schema: anyDays }],
      "prod.yaml:1:5: a.days",
      "comes from org.yaml:1:1",
    ],
    [
      "a value that a resolver kept",
      [
        ["a: {days: 1}", "a: {b: 1}"],
        { names, schema: anyDays, rules: [{ path: "a", resolver: "(a, b) => ({ ...a, ...b })" }] },
      ],
      "org.yaml:1:5: a.days",
    ],
    [
      "an extra attribute",
      [["a: 1", "\nprot: 1"], { names, type: "object({ a = number, port = optional(number) })" }],
      "prod.yaml:2:1",
      '"port"',
      "extra_attributes",
    ],
    [
      "a wrong type beside a default",
      [
        ["db:\n  port: x"],
        {
          names: ["org.yaml"],
          type: "map(map(number))",
          apply_defaults: true,
          schema: { properties: { db: { properties: { n: { default: 1 } } } } },
        },
      ],
      "org.yaml:2:3",
    ],
    [
      "apply_defaults without a schema",
      [[], { apply_defaults: true }],
      "options.apply_defaults has no effect without schema",
    ],
    ["extra_attributes without a type", [[], { extra_attributes: "drop" }], "without type"],
  ]);

  test("one mistake in a shared block is listed once, and blames no team", async () => {
    const layers = ["d: &d\n  days: 1", "a: *d", "b:\n  <<: *d\n  x: 1", "c: '%{d}'"];
    const options = { names: ["org.yaml", "a.yaml", "b.yaml", "c.yaml"], variables: {}, schema: anyDays };
    expect(await errorOf("load", layers, options)).toMatch(
      /^1 problem:\n {2}org\.yaml:2:3: \w\.days must be at least 7 \(the same line causes this at 3 more paths\)$/,
    );
  });
});

describe("origins", () => {
  const at = (name, line) => ({ name, line: line ?? typed("number", null) });
  const from = (name, line, ...overrides) => ({ ...at(name, line), overrides });
  gives("origins", [
    [
      "texts and a value",
      [[BACKUP, "\nbackup: {days: 9}", { id: 1 }], { names }],
      { "backup.days": from("prod.yaml", 2, at("org.yaml", 2)), id: from("layers[2]") },
    ],
    ["the documents of one text", [["a: 1\n---\na: 2"], { names: ["x"] }], { a: from("x", 3, at("x", 1)) }],
    [
      "list items",
      [["l:\n- a\n- b", "l:\n\n- b"], { names, list_merge_strategy: "union" }],
      { "l[0]": from("org.yaml", 2), "l[1]": from("org.yaml", 3, at("prod.yaml", 3)) },
    ],
    [
      "what << brought in",
      [["d: &d\n  a: 1", "e:\n  <<: *d"], { names }],
      { "d.a": from("org.yaml", 2), "e.a": from("org.yaml", 2) },
    ],
    [
      "the slips",
      [["a: {b: 1}\nc: 1", "a: 1\nc:\nd: !x y"], { names }],
      {
        a: from("prod.yaml", 1, at("org.yaml", 1)),
        c: from("prod.yaml", 2, at("org.yaml", 2)),
        d: from("prod.yaml", 3),
      },
    ],
    [
      "options of other steps",
      [["a: '%{x}'"], { schema: false, type: unknown("string"), missing: "keep", variables: {} }],
      { a: from("layers[0]", 1) },
    ],
    [
      "an unknown primitive",
      [["a: 1", { a: present("string") }], { names }],
      { a: from("prod.yaml", null, at("org.yaml", 1)) },
    ],
    [
      "what as_list has wrapped",
      [["a: 1", "\na: 2"], { names, rules: [{ path: "a", as_list: true }] }],
      { a: from("prod.yaml", 2, at("org.yaml", 1)) },
    ],
    [
      "embedded documents",
      [["a: 'x: 1'", "\na: 'y: 1'"], { names, rules: [{ path: "a", embedded: "yaml" }] }],
      { a: from("prod.yaml", 2, at("org.yaml", 1)) },
    ],
    [
      "what a resolver gave",
      [["a: 1", "\na: 2"], { names, rules: [{ path: "a", resolver: "(a, b) => a + b" }] }],
      { a: from("prod.yaml", 2, at("org.yaml", 1)) },
    ],
    [
      "what !override gave",
      [["a: {b: 1}", "a: !override\n  b: 2"], { names, patch_directives: true }],
      { "a.b": from("prod.yaml", 2, at("org.yaml", 1)) },
    ],
    ["an unknown name", [["a: 1"], { names: [unknown("string")] }], { a: from(present("string"), 1) }],
  ]);
  refuses("origins", [
    ["a syntax error", [["a: 1", "a: ["], { names }], "prod.yaml:1:"],
    ["a new shape, if asked", [["a: {}", "a: 1"], { type_mismatch_strategy: "abort" }], "a is a number"],
    ["a misspelt option", [[], { shcema: {} }], "schema"],
  ]);
});
