import { describe, expect, test } from "vitest";
import { fallbacksOf } from "../../src/calling/options.ts";
import { numberValue } from "../../src/cty/value.ts";
import { SCHEMA_OPTIONS } from "../../src/functions/options/schema.ts";
import { checkValue } from "../../src/schema/validate.ts";
import { many, nested } from "../support/over-limit.ts";
import { gives, refuses } from "../support/tables.ts";
import { exactly, present, shownBy, toValue, typed, unknown, y } from "../support/values.ts";
import { finds, found } from "../support/violations.ts";

describe("messages", () => {
  finds([
    ["nothing is converted", ["80", { type: "integer" }], ": must be an integer, not a string"],
    [
      "a null",
      [{ a: null }, y`{ properties: { a: { type: [string, array] } } }`],
      expect.stringMatching(/^a: must be .* not null; .*null_strategy = "ignore".*ignore_nulls = true/),
    ],
    [
      "each missing key",
      [{ m: {} }, y`{ additionalProperties: { required: [a, b] } }`],
      'm: lacks the required key "a"',
      'm: lacks the required key "b"',
    ],
    [
      "a misspelt key",
      [
        { _id: 1, prot: 1 },
        y`{ properties: { name: true, port: true }, patternProperties: { ^_: true }, additionalProperties: false }`,
      ],
      'prot: is not an allowed key; a key may also match ^_ (did you mean "port"?)',
    ],
    [
      "one beside a key that is wrong",
      [
        { port: "x", prot: 1 },
        y`{ allOf: [{ properties: { port: { type: number } } }], unevaluatedProperties: false }`,
      ],
      "port: must be a number, not a string",
      'prot: is not an allowed key (did you mean "port"?)',
    ],
    [
      "a key's name",
      [{ "a.B": 1 }, y`{ propertyNames: { maxLength: 1 } }`],
      '["a.B"]: is not an allowed key: a key here must have at most 1 character',
    ],
    ["choices", [[1], y`{ items: { enum: [a, { b: [null] }] } }`], '[0]: must be one of "a", { "b" = [null] }'],
    ["a repeat", [[1, 2, "1", 2], { uniqueItems: true }], ": must not repeat an element, but [1] and [3] are equal"],
    [
      "a dependency, also in its older form",
      [{ a: 1 }, y`{ dependencies: { a: [b] } }`],
      ': has the key "a", and so needs the key "b"',
    ],
    [
      "a problem that two schemas share",
      [1, y`{ allOf: [{ type: string }, { type: string }] }`],
      ": must be a string, not a number",
    ],
    [
      "only the branch that applies",
      [{ a: 1 }, y`{ if: { required: [a] }, then: { required: [b] }, else: { required: [c] } }`],
      ': lacks the required key "b"',
    ],
  ]);
});

describe("where no branch fits", () => {
  const stringOrList = y`{ anyOf: [{ type: string }, { type: array, items: { type: string } }] }`;
  const tagged = y`{ oneOf: [{ properties: { kind: { const: disk } }, required: [path] }, { properties: { kind: { const: s3 } }, required: [bucket, region] }] }`;
  finds([
    ["the type picks", [[1], stringOrList], "[0]: must be a string, not a number"],
    ["or all types are named", [1, stringOrList], ": must be a string or an array, not a number"],
    [
      "a tag picks, even the branch with more problems",
      [{ kind: "s3" }, tagged],
      ...["bucket", "region"].map((key) => `: lacks the required key "${key}" (for the closest branch of oneOf)`),
    ],
    ["or all tags are named", [{ kind: "nfs" }, tagged], 'kind: must be one of "disk", "s3"'],
    [
      "else the attributes that fit",
      [{ b: 1, c: "x" }, y`{ anyOf: [{ required: [a] }, { properties: { b: true, c: { type: number } } }] }`],
      "c: must be a number, not a string (for the closest branch of anyOf)",
    ],
    [
      "of which one among choices counts most",
      [
        { a: 1, b: 1 },
        y`{ anyOf: [{ properties: { a: false, b: true } }, { properties: { a: { enum: [1, 2] } }, required: [c] }] }`,
      ],
      ': lacks the required key "c" (for the closest branch of anyOf)',
    ],
    [
      "too many is another matter",
      [1, { oneOf: [true, false, {}] }],
      ": must fit exactly one branch of oneOf, but fits [0] and [2]",
    ],
  ]);

  test("a deep tree does not take exponential time", async () => {
    const node = (op) => ({ properties: { op: { const: op }, of: { $ref: "#" } } });
    const tree = JSON.parse(nested('{"op":"or","of":', '{"op":"xor"}', "}", 100));
    expect(await found(tree, { oneOf: ["and", "or", "not"].map(node) })).toEqual([
      expect.stringMatching(/^(of\.){100}op: must be one of/),
    ]);
  });
});

describe("numbers are exact", () => {
  const decimal = (text) => exactly(numberValue(text));
  finds([
    ["past 2^53", [9007199254740993n, '{"maximum": 9007199254740992}'], ": must be at most 9007199254740992"],
    ["in a constant", [9007199254740993n, "const: 9007199254740992"], ": must be 9007199254740992"],
    ["in a list without repeats", [[9007199254740993n, 9007199254740992n], { uniqueItems: true }]],
    ["0.3 is a multiple of 0.1", [decimal("0.3"), "multipleOf: 0.1"]],
    [
      "but not with a last digit",
      [decimal("0.30000000000000000001"), "multipleOf: 0.1"],
      ": must be a multiple of 0.1",
    ],
    [
      "a large fraction is no integer",
      [decimal("10000000000000000000.5"), "type: integer"],
      ": must be an integer, not a fraction",
    ],
  ]);
});

describe("drafts and references", () => {
  const draft7 = { $schema: "https://json-schema.org/draft-07/schema#" };
  const api = (openapi, tag) => ({
    openapi,
    paths: { "/a/{id}": { default: { schema: { $ref: "#/components/schemas/Tag" } } } },
    components: { schemas: { Tag: tag } },
  });
  const inApi = { ref: "#/paths/~1a~1{id}/default/schema" };
  const tree = {
    $schema: "https://json-schema.org/draft/2019-09/schema",
    $recursiveAnchor: true,
    properties: { next: { $recursiveRef: "#" } },
  };
  finds([
    [
      "draft 4's exclusive bound",
      [1, y`{ minimum: 1, exclusiveMinimum: true }`, { draft: 4 }],
      ": must be more than 1",
    ],
    [
      "$schema beats the option",
      [[1], { ...draft7, items: [{ type: "string" }] }, { draft: "2020-12" }],
      "[0]: must be a string, not a number",
    ],
    [
      "an older $ref hides its siblings, but not the definitions",
      [5, { ...draft7, $ref: "#/definitions/A<B>", maximum: 1, definitions: { "A<B>": { minimum: 9 } } }],
      ": must be at least 9",
    ],
    [
      "an example is no schema",
      [1, y`{ examples: [{ id: a b, $ref: nowhere, $schema: x }], constructor: 1 }`, { draft: "4" }],
    ],
    [
      "an id that is repeated",
      [{ a: 1, b: "x" }, y`{ properties: { a: { id: n, type: number }, b: { id: n, type: string } } }`, { draft: "4" }],
    ],
    [
      "a recursive reference",
      [
        { next: { x: 1 } },
        { ...tree, $ref: "tree.json", unevaluatedProperties: false, properties: {} },
        { schemas: { "tree.json": tree } },
      ],
      'next.x: is not an allowed key; the allowed keys are "next"',
    ],
    [
      "files by name",
      [
        1,
        { $ref: "./my defs/a.yaml" },
        {
          schemas: {
            "my defs/a.yaml": "$ref: '../b.json#/$defs/s'",
            "b.json": '{ "$defs": { "s": { "type": "string" } } // why\n}',
            broken: "{",
          },
        },
      ],
      ": must be a string, not a number",
    ],
    [
      "beside the schema's id",
      [1, { $id: "https://example.com/s/app", $ref: "b.json" }, { schemas: { "b.json": false } }],
      ": is not allowed here",
    ],
    [
      "or by their own",
      [1, { $ref: "urn:example:b" }, { schemas: { b: { $id: "urn:example:b", const: 2 } } }],
      ": must be 2",
    ],
    [
      "a draft's own schema is built in",
      [{ type: 1 }, { $ref: draft7.$schema }],
      expect.stringContaining("type: must be one of"),
    ],
    ["nullable in OpenAPI 3.0", [null, api("3.0.3", { type: "string", nullable: true }), inApi]],
    [
      "but not in 3.1",
      [null, api("3.1.0", { type: "string", nullable: true }), inApi],
      expect.stringContaining("not null"),
    ],
    ["a format", ["2023-02-29", { format: "date" }], ': must have the format date, such as "2030-12-31"'],
    ["unless formats are off", ["x", { format: "date" }, { check_formats: false }]],
    ["an unknown format", ["x", { format: "constructor" }]],
    ["a pattern written for Go", ["A_b", { pattern: "(?i)^a\\_B$" }]],
    [
      "a pattern that could backtrack for long",
      [["ab.cd".repeat(30), "-".repeat(200)], { items: { pattern: "^([a-z]+\\.?)*$" } }],
      "[1]: must match the pattern ^([a-z]+\\.?)*$",
    ],
  ]);

  refuses("violations", [
    [
      "a wrong keyword value",
      [1, y`{ properties: { a: { type: strng } } }`],
      "schema at properties.a.type",
      '"string"',
    ],
    ["one in another file", [1, { $ref: "a" }, { schemas: { a: { minimum: "1" } } }], "options.schemas.a at minimum"],
    ["one in an OpenAPI document", [1, api("3.0.3", { required: true }), inApi], "components.schemas.Tag.required"],
    ["the form of an older draft", [1, { items: [{}] }], "schema at items", "option draft"],
    ["a malformed pattern", [1, { pattern: "(" }], "schema at pattern"],
    [
      "a missing definition",
      [1, y`{ items: { $ref: "#/$defs/prot" }, $defs: { port: {} } }`],
      'items["$ref"]',
      '"port"',
    ],
    ["a reference that YAML took for a comment", [1, "$ref: #/$defs/a"], '["$ref"]'],
    [
      "a missing file",
      [1, { $ref: "comon.json" }, { schemas: { "common.json": {} } }],
      '"common.json"',
      "option schemas",
    ],
    ["another draft", [1, { $schema: "http://json-schema.org/draft-03/schema#" }], '["$schema"]', "draft-04"],
    [
      "a loop that the value reaches",
      [[1], y`{ items: { $ref: "#/$defs/a" }, $defs: { a: { anyOf: [{ $ref: "#/$defs/a" }] } } }`],
      "anyOf[0]",
      "loop",
    ],
    ["a loop in an older draft", [1, { ...draft7, $ref: "#" }], "loop"],
    ["a loop of dynamic references", [1, y`{ $dynamicAnchor: a, $dynamicRef: "#a" }`], "loop"],
    [
      "a key that makes a pattern backtrack",
      [{ [`${"a".repeat(50)}!`]: 1 }, { patternProperties: { "^(?=a)(a|a)*$": true } }],
      "patternProperties",
      "limit",
    ],
    ["an OpenAPI document without ref", [1, api("3.1.0", {})], "ref ="],
    ["a ref that leads nowhere", [1, api("3.1.0", {}), { ref: "#/components/schemas/Tags" }], "options.ref", '"Tag"'],
    ["a file name", [1, "schemas/app.json"], "file()"],
    ["an empty text", [1, "# none"], "one document"],
    ["broken JSON", [1, '{"type": "string" "a": 1}'], "schema, line 1, column 19", "comma"],
    ["a mistake beside an unknown value", [unknown(), { type: 1 }], "schema at type"],
  ]);
});

describe("validate", () => {
  const [filling, unset] = [{ apply_defaults: true }, { ignore_nulls: true }];
  const port = y`{ properties: { port: { type: integer, default: 80 } } }`;
  const untouched = { s: typed("set(string)", ["a"]), z: typed("number", null) };
  gives("validate", [
    ["returns the value untouched", [untouched, y`{ additionalProperties: { type: array } }`, unset], untouched],
    [
      "takes defaults through references",
      [
        { a: [{}], b: {} },
        {
          allOf: [{ properties: { a: { items: { $ref: "#/$defs/p" } } } }],
          patternProperties: { b: port },
          $defs: { p: port },
        },
        filling,
      ],
      y`{ a: [{ port: 80 }], b: { port: 80 } }`,
    ],
    ["but not through a branch", [{}, { anyOf: [port], if: true, else: port }, filling], {}],
    [
      "builds a parent only if it has a default",
      [{}, { properties: { a: port, b: { ...port, default: {} } } }, filling],
      { b: { port: 80 } },
    ],
    ["fills a null only if that counts as missing", [{ port: null }, port, { ...filling, ...unset }], { port: 80 }],
    ["keeps a map", [typed("map(number)", { a: 1 }), port, filling], typed("map(number)", { a: 1, port: 80 })],
    [
      "hides what a default may reach",
      [{ a: unknown("map(number)"), b: unknown("map(number)") }, { properties: { a: port } }, filling],
      { a: unknown(), b: unknown("map(number)") },
    ],
    ["passes an unknown under not", [unknown("string"), { not: { const: "a" } }], unknown("string")],
    [
      "and under oneOf",
      [[unknown()], y`{ oneOf: [{ items: { type: string } }, { items: { type: number } }] }`],
      [unknown()],
    ],
    [
      "and under if",
      [{ a: unknown() }, y`{ if: { properties: { a: { const: 1 } } }, then: false, else: true }`],
      { a: unknown() },
    ],
    [
      "and a key that may prove missing",
      [{ a: unknown("string") }, { additionalProperties: false }, unset],
      { a: unknown("string") },
    ],
    ["and any value while the schema is unknown", [1, unknown()], 1],
    ["unless defaults may come", [{}, unknown(), filling], unknown()],
  ]);
  refuses("validate", [
    ["a default that does not fit", [{}, y`{ properties: { a: { default: x, type: number } } }`, filling], "at a"],
    [
      "what no unknown can mend",
      [
        { a: unknown(), l: [unknown(), 1], x: unknown() },
        y`{ properties: { a: true, l: { items: { type: string } } }, required: [r], additionalProperties: false }`,
      ],
      "3 places",
      "l[1]",
      '"r"',
      "x: is not",
    ],
    ["an unknown of the wrong type", [unknown("string"), { type: "integer" }], "not a string"],
    ["many problems with the first 20", [many(25, () => 1), { items: false }], "[19]", "and 5 more"],
  ]);
  gives("violations", [
    [
      "is unknown with any unknown",
      [[1, unknown()], { items: false }],
      present("list(object({ message = string, path = string }))"),
    ],
  ]);

  test("equal schemas give one default, whichever was compiled first", async () => {
    for (const fallback of [typed("set(string)", ["a"]), ["a"]]) {
      expect(await shownBy("validate", {}, { properties: { first: { default: fallback } } }, filling)).toBe(
        '{"first"=["a"]}',
      );
    }
  });
});

describe("strict", () => {
  const strict = { strict: true };
  refuses("violations", [
    [
      "letter case",
      [1, { type: "object", additionalproperties: false }, strict],
      '"additionalProperties"',
      "strict = false",
    ],
    ["underscores", [1, y`{ items: { min_length: 1 } }`, strict], "items.min_length", '"minLength"'],
    ["a missing letter", [1, y`{ $defs: { a: { anyOf: [{ ref: b }] } } }`, strict], "a.anyOf[0].ref", '"$ref"'],
    ["two letters swapped", [1, { type: "object", requried: ["a"] }, strict], '"required"'],
    ["in another file", [1, { $ref: "a" }, { ...strict, schemas: { a: { maximun: 1 } } }], "schemas.a at maximun"],
  ]);
  finds([
    ["is off by default", [{ a: 1 }, { type: "object", additionalproperties: false }]],
    ["knows other drafts and OpenAPI", [1, y`{ id: a, example: 1, nullable: true, note: a, x-typ: 1 }`, strict]],
    ["leaves a name that is far from all", [1, { type: "number", markdownDescription: "a" }, strict]],
    ["does not read names or data", [1, y`{ properties: { typ: { default: { typ: 1 } } } }`, strict]],
  ]);
});

test("a caller gets the violations as data, and the untouched parts of the value as they were", async () => {
  const given = toValue({ a: { days: 1 }, b: {} });
  const schema = toValue(
    "{ additionalProperties: { properties: { days: { minimum: 7, default: 9 } } }, required: [c] }",
  );
  const { value, problems } = await checkValue(given, {
    ...fallbacksOf(SCHEMA_OPTIONS),
    schema,
    apply_defaults: true,
  });
  expect(problems.map(({ path, says }) => [path, says()])).toEqual([
    [[], 'lacks the required key "c"'],
    [["a", "days"], "must be at least 7"],
  ]);
  expect(value.entries.get("a")).toBe(given.entries.get("a"));
  expect(value.entries.get("b").entries.has("days")).toBe(true);
});
