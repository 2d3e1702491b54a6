import { tupleValue, unknownValue } from "../../../src/cty/value.ts";
import { crd, resource } from "../../../test/support/crds.ts";
import { many } from "../../../test/support/over-limit.ts";
import { AsValue } from "../../../test/support/plugin-client.ts";
import { type Grow, keyed, records, type Workload } from "./data.ts";

const RECORD_SCHEMA = {
  required: ["name"],
  properties: {
    name: { pattern: "^n\\d+$" },
    port: { oneOf: [{ type: "integer" }, { type: "string" }] },
    zone: { default: "a" },
  },
};

const RECORDS_CRD = crd({
  type: "array",
  "x-kubernetes-list-type": "map",
  "x-kubernetes-list-map-keys": ["name", "zone"],
  items: { properties: { ...RECORD_SCHEMA.properties, note: { type: "string" } } },
});

const names = (size: number, start = "name"): string[] => many(size, (i) => `${start}${i}`);
const under = (keys: readonly string[], member: unknown): object =>
  Object.fromEntries(keys.map((key) => [key, member]));
const closed = (size: number): object => ({ properties: under(names(size), {}), additionalProperties: false });

/** The data and the schema grow together, so any work on the whole schema for each error is quadratic. */
const ERRORS: Readonly<Record<string, Grow>> = {
  "errors and choices": (size) => [names(size, "nmae"), { items: { enum: names(size) } }],
  "errors and choices, in branches": (size) => [
    names(size, "nmae"),
    { items: { anyOf: [{ enum: names(size) }, { const: "none" }], allOf: [{ enum: names(size) }] } },
  ],
  "errors and properties": (size) => [under(names(size, "nmae"), 1), closed(size)],
  "errors and forbidden choices": (size) => [names(size), { items: { not: { enum: names(size) } } }],
  "errors and forbidden properties": (size) => [
    many(size, () => ({})),
    { items: { not: { properties: under(names(size), { const: 1 }) } } },
  ],
  "errors and elements of a constant": (size) => [names(size), { items: { const: names(size) } }],
  "errors and words of a description": (size) => [
    names(size),
    { items: { pattern: "^$", description: "word ".repeat(10 * size) } },
  ],
  "missing keys in two branches": (size) => [{}, { anyOf: [{ required: names(size) }, { required: names(size + 1) }] }],
};

export const SCHEMAS: readonly Workload[] = [
  [
    "validate",
    "lists",
    (size) => [
      records(size),
      { uniqueItems: true, items: RECORD_SCHEMA },
      { apply_defaults: true, ignore_nulls: true },
    ],
  ],
  ["validate", "lists, against a CRD", (size) => [resource(records(size)), RECORDS_CRD]],
  [
    "violations",
    "keys",
    (size) => [keyed(size), { additionalProperties: { ...RECORD_SCHEMA, additionalProperties: false } }],
  ],
  ...Object.entries(ERRORS).map(([way, grow]): Workload => ["violations", way, (size) => grow(size / 10)]),
  [
    "load",
    "aliases of a typo, and properties",
    (size) => [[`- &a { nmae1: 1 }\n${"- *a\n".repeat(size / 10)}`], { schema: { items: closed(size / 10) } }],
    "fails",
  ],
  [
    "validate",
    "unknowns and choices",
    (size) => [new AsValue(tupleValue(many(size, () => unknownValue()))), { items: { enum: names(size) } }],
  ],
  [
    "validate",
    "references to a schema without defaults, and its properties",
    (size) => [
      under(names(size / 10), {}),
      {
        properties: { ...under(names(size / 10), { $ref: "#/$defs/a" }), zone: { default: "a" } },
        $defs: { a: closed(size / 10) },
      },
      { apply_defaults: true },
    ],
  ],
  [
    "validate",
    "references and files",
    (size) => {
      const ids = names(size / 50, "https://example.com/");
      const schemas = Object.fromEntries(ids.map(($id, i) => [`${i}.json`, { $id }]));
      return [1, { allOf: ids.map(($ref) => ({ $ref })) }, { schemas }];
    },
  ],
  [
    "load",
    "missing keys, and other keys",
    (size) => [[JSON.stringify(under(names(size / 10, "other"), 1))], { schema: { required: names(size / 10) } }],
    "fails",
  ],
];
