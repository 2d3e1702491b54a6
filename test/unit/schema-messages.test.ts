import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { crd, resource } from "../support/crds.ts";
import { many } from "../support/over-limit.ts";
import { gives, refuses } from "../support/tables.ts";
import { errorOf, unknown, y } from "../support/values.ts";
import { finds, found } from "../support/violations.ts";

describe("the choices that are offered", () => {
  const store = (kind, ...classes) => ({ properties: { class: { enum: classes }, kind: { enum: [kind].flat() } } });
  const stores = { oneOf: [store("gcs", "NEAR", "FAR"), store("s3", "HOT", "ICE"), store(["nfs", "smb"], "A", "B")] };
  const zones = { enum: many(30, (i) => `zone-${i + 10}`) };
  const closest = " (for the closest branch of oneOf)";
  finds([
    [
      "come from the branch whose tag fits",
      [{ kind: "s3", class: "x" }, stores],
      `class: must be one of "HOT", "ICE"${closest}`,
    ],
    [
      "also if the tag has two values",
      [{ kind: "smb", class: "x" }, stores],
      `class: must be one of "A", "B"${closest}`,
    ],
    [
      "are the tags if none fits",
      [{ kind: "x", class: "x" }, stores],
      'kind: must be one of "gcs", "s3", "nfs", "smb"',
    ],
    [
      "are a near miss, even if another key has as few letters changed",
      [{ nmae: 1 }, y`{ properties: { image: {}, name: {} }, additionalProperties: false }`],
      'nmae: is not an allowed key (did you mean "name"?)',
    ],
    ["stay in order if they are few", ["b", { enum: ["xx", "bb"] }], ': must be one of "xx", "bb"'],
    [
      "start with the nearest if they are many",
      ["zone_39", zones],
      expect.stringMatching(/^: must be one of "zone-39", .* and 10 more$/),
    ],
    [
      "name the other types too",
      [true, y`{ anyOf: [{ type: integer }, { const: auto }, { type: array }] }`],
      ': must be "auto" or an integer or an array',
    ],
    [
      "even from inner branches",
      [1.5, y`{ anyOf: [{ anyOf: [{ type: array }, { const: a }] }, { const: b }] }`],
      ': must be one of "a", "b", or an array',
    ],
    [
      "as a pattern does, on one line",
      ["ten", { oneOf: [{ type: "number" }, { type: "string", pattern: "^\n" }] }],
      ": must match the pattern ^\\n, or be a number",
    ],
    [
      "warn before ignore_nulls",
      [{ a: null }, y`{ properties: { a: { enum: [1] } } }`],
      expect.stringContaining("null_strategy"),
    ],
  ]);
});

describe("branches that ask for keys", () => {
  const needing = (...groups) => groups.map((required) => ({ required }));
  const login = { oneOf: needing(["host", "token"], ["host", "user", "password"], ["host", "key"]) };
  finds([
    ["none is set", [{}, { oneOf: needing(["a"], ["b"]) }], ': must set exactly one of "a", "b"'],
    ["under anyOf", [{}, { anyOf: needing(["a"], ["b"]) }], ': must set at least one of "a", "b"'],
    [
      "both are set",
      [{ a: 1, b: 1 }, { oneOf: needing(["a"], ["b"]) }],
      ': must set exactly one of "a", "b", but sets both',
    ],
    ["a key that all need comes first", [{}, login], ': lacks the required key "host"'],
    [
      "a group that is begun is to be finished",
      [{ host: 1, user: 1 }, login],
      ': lacks the required key "password" (for the closest branch of oneOf)',
    ],
    ["groups", [{ host: 1 }, login], ': must set exactly one of "token", "user" with "password", "key"'],
    [
      "two of three",
      [{ host: 1, token: 1, key: 1 }, login],
      ': must set exactly one of "token", "user" with "password", "key", but sets "token" and "key"',
    ],
    [
      "beside another sort of branch",
      [{ a: 1, b: 1 }, { oneOf: [{ maxProperties: 0 }, ...needing(["a"], ["b"])] }],
      ': must set only one of "a", "b"',
    ],
  ]);
});

describe("not", () => {
  finds([
    ["a constant", ["latest", y`{ not: { const: latest } }`], ': must not be "latest"'],
    [
      "choices behind a reference",
      [2, y`{ not: { $ref: "#/$defs/a" }, $defs: { a: { type: number, enum: [1, 2] } } }`],
      ": must not be one of 1, 2",
    ],
    ["a key", [{ a: 1 }, y`{ not: { required: [a] } }`], ': must not set "a"'],
    ["two keys", [{ a: 1, b: 1 }, y`{ not: { required: [a, b] } }`], ': must not set "a" and "b" together'],
    [
      "any of some keys",
      [{ b: 1 }, y`{ not: { anyOf: [{ required: [a] }, { required: [b] }] } }`],
      ': must not set "b"',
    ],
    ["a pattern", ["kube-a", y`{ not: { pattern: ^kube- } }`], ": must not match the pattern ^kube-"],
    ["a type", [1, y`{ not: { type: number } }`], ": must not be a number"],
    ["everything", [1, { not: {} }], ": is not allowed here"],
    [
      "a combination",
      [{ a: 1, b: 2 }, y`{ not: { required: [a, b], properties: { b: { const: 2 } } } }`],
      ': must not fit the schema under "not", which asks for "a" and "b" = 2',
    ],
  ]);
});

describe("what is no schema", () => {
  const pet = { $ref: "#/components/schemas/Pet" };
  const api = {
    openapi: "3.0.3",
    paths: { "/pets": { post: { requestBody: { $ref: "#/components/requestBodies/New" } } } },
    components: {
      schemas: { Pet: { properties: { id: { type: "integer" } } } },
      requestBodies: { New: { description: "A pet.", content: { "application/json": { schema: pet } } } },
      headers: { "x-trace": { description: "An id.", schema: { type: "string" } } },
    },
  };
  const body = "#/components/requestBodies/New/content/application~1json/schema";
  const swagger = { swagger: "2.0", parameters: { limit: { name: "limit", in: "query", type: "integer" } } };
  refuses("violations", [
    ["swapped arguments", [{ type: "object" }, { replicas: 3 }], "schema is a map without", "swapped"],
    ["a lone misspelt keyword", [1, { requried: ["a"] }], '"requried" may stand for "required"'],
    ["such a map at ref", [1, { a: { b: true } }, { ref: "#/a" }], 'options.ref: "#/a" is a map without'],
    ["a request body", [1, api, { ref: "#/components/requestBodies/New" }], "no schema", `ref = "${body}"`],
    ["an operation that refers to one", [1, api, { ref: "#/paths/~1pets/post" }], `ref = "${body}"`],
    ["a header", [1, api, { ref: "#/components/headers/x-trace" }], 'ref = "#/components/headers/x-trace/schema"'],
    ["the whole document", [1, api, { ref: "#" }], "no schema"],
    ["all its schemas", [1, api, { ref: "#/components/schemas" }], "map of schemas", '"/Pet"'],
    ["the properties of one", [1, api, { ref: "#/components/schemas/Pet/properties" }], "map of schemas"],
  ]);
  finds([
    ["the ref that the error gives works", [{ id: "a" }, api, { ref: body }], "id: must be an integer, not a string"],
    [
      "a parameter of Swagger is a schema",
      ["a", swagger, { ref: "#/parameters/limit" }],
      ": must be an integer, not a string",
    ],
    ["so is an empty map", [1, {}]],
    ["and one with an extension", [1, { "x-any": true, other: 1 }]],
  ]);
});

describe("slips that do no harm", () => {
  const looping = y`{ if: { type: string }, then: { $ref: "#" } }`;
  finds([
    [
      "a null description or title",
      [[1], "{ title: , items: { description: , type: string } }", { draft: 7 }],
      "[0]: must be a string, not a number",
    ],
    ["a loop that the value does not reach", [1, looping]],
  ]);
  gives("validate", [["or that it only may reach", [unknown(), looping], unknown()]]);
  refuses("violations", [
    ["but not a property without a schema", [1, "properties: { title: }"], "properties.title"],
    ["nor a loop that it reaches", ["a", looping], "schema at then", "loop"],
  ]);
});

test("a mistake is found again by each ref that leads to it, and by no other", async () => {
  const schemas = y`{ bad: { minimum: x }, good: { minimum: 2 }, also: { $ref: "#/components/schemas/bad" } }`;
  const checking = (name) => [
    1,
    { openapi: "3.1.0", components: { schemas } },
    { ref: `#/components/schemas/${name}` },
  ];
  for (const name of ["bad", "also"]) expect(await errorOf("violations", ...checking(name))).toContain("bad.minimum");
  expect(await found(...checking("good"))).toEqual([": must be at least 2"]);
});

test("a ref gives the same whichever refs came before it", async () => {
  const schema = y`{ $defs: { port: { minimum: 2 }, a: { properties: { p: { $ref: "#/$defs/port" } } },
    closed: { $ref: "#/$defs/a", unevaluatedProperties: false }, bad: { $ref: "#/$defs/a", pattern: "(" },
    b: { $ref: "#/$defs/closed" }, c: { $ref: "#/$defs/bad" } } }`;
  const checking = (name) => [{ p: 1, q: 1 }, schema, { ref: `#/$defs/${name}` }];
  const small = "p: must be at least 2";
  expect(await found(...checking("a"))).toEqual([small]);
  for (const name of ["bad", "c"]) expect(await errorOf("violations", ...checking(name))).toContain("bad.pattern");
  for (const name of ["closed", "b"]) {
    expect(await found(...checking(name))).toEqual([small, expect.stringContaining("q: is not an allowed key")]);
  }
});

describe("a schema's own words", () => {
  const lower = { pattern: "^[a-z]+$" };
  const ours = "must match the pattern ^[a-z]+$";
  const named = (beside, inside) => ({ $ref: "#/$defs/name", ...beside, $defs: { name: { ...lower, ...inside } } });
  finds([
    ["replace ours, once for several keywords", ["A", { ...lower, minLength: 2, errorMessage: "No." }], ": No."],
    [
      "for a pattern or a format come first, and serve no other keyword",
      [
        ["A", "a", 1],
        { items: { ...lower, type: "string", format: "email", errorMessage: "Any", patternErrorMessage: "Form" } },
      ],
      "[0]: Form",
      "[1]: Form",
      "[2]: Any",
    ],
    ["pass strict", ["A", { ...lower, errorMessage: "No", patternErrorMessage: "Form" }, { strict: true }], ": Form"],
    ["stand on one line", ["A", { ...lower, errorMessage: " One.\r\n\n\tTwo\u001b\u2028three\n" }], ": One. Two three"],
    ["are cut if they are long", ["A", { ...lower, errorMessage: "a".repeat(900) }], `: ${"a".repeat(500)}…`],
    ["must be a string", ["A", { ...lower, errorMessage: { pattern: "No" } }], `: ${ours}`],
    ["with something in it", ["A", { ...lower, errorMessage: " " }], `: ${ours}`],
    ["do not speak for a member", [{ a: "A" }, { errorMessage: "No", properties: { a: lower } }], `a: ${ours}`],
    ["nor for a part of allOf", ["A", { errorMessage: "No", allOf: [lower] }], `: ${ours}`],
    ["name each key to add", [{}, { required: ["a", "b"], errorMessage: "No." }], ': No; add "a"', ': No; add "b"'],
    [
      "keep a near miss",
      [
        { prot: 1, zone: 1 },
        { properties: { port: {} }, additionalProperties: false, errorMessage: "No" },
      ],
      'prot: No (did you mean "port"?)',
      "zone: No",
    ],
    ["serve for keys", [{ A: 1 }, { propertyNames: { ...lower, errorMessage: "No" } }], "A: No"],
    ["come through a reference", ["A", named({ errorMessage: "Outer" }, { errorMessage: "Inner" })], ": Inner"],
    ["or stand beside it", ["A", named({ errorMessage: "Outer" }, { description: "Inner" })], ": Outer"],
    ["also in draft 7", ["A", named({ patternErrorMessage: "Outer" }), { draft: "7" }], ": Outer"],
    [
      "come from another file",
      ["A", "$ref: a.yaml", { schemas: { "a.yaml": { ...lower, errorMessage: "No" } } }],
      ": No",
    ],
    ["speak for all branches", ["A", { anyOf: [lower, { type: "number" }], errorMessage: "No" }], ": No"],
    [
      "or for the one that was meant",
      ["A", y`{ anyOf: [{ enum: [a], errorMessage: Inner }, { type: number }] }`],
      ": Inner",
    ],
    [
      "but one branch does not speak for the others",
      [true, y`{ anyOf: [{ type: string, errorMessage: Inner }, { type: number }] }`],
      ": must be a string or a number, not a boolean",
    ],
    [
      "a description adds to a pattern alone",
      ["A", { ...lower, minLength: 2, description: "A name." }],
      `: ${ours} (A name)`,
      ": must have at least 2 characters",
    ],
    [
      "once for one pattern",
      ["A", { allOf: ["One", "Two"].map((description) => ({ ...lower, description })) }],
      `: ${ours} (One)`,
    ],
    ["also beside a reference", ["A", named({ description: "Outer" })], `: ${ours} (Outer)`],
    [
      "and in a CRD",
      [resource("A"), crd({ type: "string", ...lower, description: "A name." })],
      `spec: ${ours} (A name)`,
    ],
  ]);

  test.each([
    ["A name. It is short.", "A name"],
    ["A name, e.g. Shop or\nv1.2. It is short.", "A name, e.g. Shop or v1.2"],
    ["A name\n\nwith more", "A name"],
    ["A name\nhttps://example.com/names", "A name"],
    ["Which team? It owns this.", "Which team?"],
  ])("the first sentence of %j", async (description, sentence) => {
    expect(await found("A", { ...lower, description })).toEqual([`: ${ours} (${sentence})`]);
  });

  test("in load they cover all missing keys, and leave the last full stop to the host", async () => {
    const schema = y`{ required: [owner, size], errorMessage: Fill it in., properties: { a: { const: 1, errorMessage: Use 1. } } }`;
    expect((await errorOf("load", ["\nb: 1\na: 2"], { schema, names: ["t.yaml"] })).split("\n  ").slice(1)).toEqual([
      't.yaml:2:1: at the top level, Fill it in; add "owner" and "size"',
      "t.yaml:3:1: at a, Use 1",
    ]);
  });
});

describe("a mistake in a schema's text has its line and column", () => {
  const bad = (kind, type) => crd({ type }, { kind });
  const list = JSON.stringify({ kind: "List", items: [bad("A", "string"), bad("B", "strng")] }, null, 1);
  const stream = [bad("A", "string"), bad("B", "strng")].map((one) => stringify(one)).join("---\n");
  const placeOf = (text, part) => {
    const lines = text.slice(0, text.indexOf(part)).split("\n");
    return `(line ${lines.length}, column ${lines.at(-1).length + 1})`;
  };
  refuses("violations", [
    ["in YAML", [1, "properties:\n  x:\n    type: strng\n"], "schema at properties.x.type (line 3, column 5): it must"],
    ["in JSON with comments", [1, '// a\n{\n  "title": "😀", "minimum": "1"\n}'], "at minimum (line 3, column 17)"],
    ["in YAML that starts like JSON", [1, '{ "a": b,\n  type: 1 }'], "(line 2, column 3)"],
    ["in a list", [1, "required:\n  - a\n  - 1\n"], "at required[1] (line 3, column"],
    ["in a reference", [1, "items:\n  $ref: '#/nowhere'"], "(line 2, column 3)", "leads nowhere"],
    ["in a pattern", [1, "\npatternProperties:\n  '(': {}"], "(line 3, column 3)"],
    ["in a loop", [1, "allOf:\n  - $ref: '#'"], "(line ", "loop"],
    ["where an alias brought it", [1, "x-a: &a\n  type: 1\nitems: *a"], "at items.type (line 2, column 3)"],
    ["under strict", [1, '{"type": "object",\n "requried": []}', { strict: true }], "(line 2, column 2)", '"required"'],
    [
      "in another file",
      [1, "$ref: a.json", { schemas: { "a.json": '{\n"maximum": true}' } }],
      'options.schemas["a.json"] at maximum (line 2, column 1)',
    ],
    ["in a stream of CRDs", [resource(1, { kind: "B" }), stream], placeOf(stream, "type: strng")],
    ["in a JSON list of CRDs", [resource(1, { kind: "B" }), list], placeOf(list, '"type": "strng"')],
    ["where a CRD lacks a key", [1, "kind: CustomResourceDefinition\nspec: {}"], "spec.group (line 2, column 1)"],
    ["but not in a value", [1, { type: 1 }], "schema at type: it must"],
  ]);
});

describe("advice on a schema", () => {
  refuses("violations", [
    ["a reference that is a comment", [1, "items:\n  $ref: #/$defs/a"], 'starts with "#" in quotes'],
    ["a null among the types", [1, "type: [string, null]"], 'put "null" in quotes'],
    ["required on a property", [1, "properties: { a: { required: true } }"], "list the key under required"],
    ["a type in place of a schema", [1, "items: integer"], "not a string; a type is written as in { type: string }"],
  ]);
});

describe("many findings against many names", () => {
  const names = many(400, (i) => `${["north", "south", "east", "west"][i % 4]}-${(i * 7919).toString(36)}-zone`);
  const slips = names.map((name, i) => (i % 2 ? `x${name}` : `${name}x`));

  test("each gets its nearest choice", async () => {
    const messages = await found(slips, { items: { anyOf: [{ enum: names }, { const: "none" }] } });
    expect(messages.map((message) => /"(.*?)"/.exec(message)[1])).toEqual(names);
    expect(messages.filter((message) => !message.endsWith(", and 381 more"))).toEqual([]);
  });

  test("each gets its nearest key", async () => {
    const keyed = (keys) => Object.fromEntries(keys.map((key) => [key, {}]));
    const messages = await found(
      slips.map((slip) => keyed([slip])),
      {
        items: { properties: keyed(names), additionalProperties: false },
      },
    );
    expect(messages.map((message) => /did you mean "(.*)"/.exec(message)?.[1])).toEqual(names);
  });
});

test("what is certain is not also said of the closest branch", async () => {
  const schema = y`{ anyOf: [{ $ref: "#/$defs/a" }, { required: [x, y] }], allOf: [{ $ref: "#/$defs/a" }],
    $defs: { a: { properties: { a: { minimum: 2 } } } } }`;
  expect(await found({ a: 1 }, schema)).toEqual(["a: must be at least 2"]);
});
