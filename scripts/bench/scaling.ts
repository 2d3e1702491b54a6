// Every function at one size and at ten times that, grown in each way that its input can grow.

import { many } from "../../test/support/over-limit.ts";
import { requestFor } from "../../test/support/plugin-client.ts";
import { manifestsWithPatches } from "./manifests.ts";
import { inTurns, median, memoryOf, milliseconds, report } from "./measure.ts";
import { serving } from "./process.ts";

const SIZE = 10_000;

type Grow = (size: number) => unknown[];

const record = (i: number): object => ({ name: `n${i}`, port: i, note: null });
const keyed = (size: number, from = 0): object =>
  Object.fromEntries(many(size, (i) => [`k${from + i}`, record(from + i)]));
const records = (size: number, from = 0): object[] => many(size, (i) => record(from + i));

const LAYERS: Readonly<Record<string, Grow>> = {
  keys: (size) => [keyed(size), keyed(size, size / 2)],
  lists: (size) => [{ list: records(size) }, { list: records(size, size / 2) }],
  layers: (size) => many(size, (i) => ({ all: keyed(1, i), list: [record(i)] })),
};

const BY_KEY = {
  null_strategy: "delete",
  rules: [{ path: "**.list", list_merge_strategy: "merge_by_key", merge_keys: ["name"] }],
};
const asText = (layers: unknown[]): unknown[] => [layers.map((layer) => JSON.stringify(layer, null, 1)), BY_KEY];

const MERGES: Readonly<Record<string, (layers: unknown[]) => unknown[]>> = {
  merge: (layers) => layers,
  deepmerge: (layers) => [layers, BY_KEY],
  explain: (layers) => [layers, BY_KEY],
  mergo: (layers) => [...layers, "union"],
  merge_json: asText,
  merge_yaml: asText,
};

const OTHERS: Readonly<Record<string, (value: unknown, collection: string) => unknown[]>> = {
  defaults: (value) => [value, { "*": { note: "none", zone: "a" } }],
  convert: (value, collection) => [
    value,
    `${collection}(object({ name = any, port = string, zone = optional(string, "a") }))`,
  ],
  type_of: (value) => [value],
  prune: (value) => [value],
  iterable: (value) => [{ all: { items: value } }, "items", { key_attributes: ["name"], parents: true }],
};

const RECORD_SCHEMA = {
  required: ["name"],
  properties: {
    name: { pattern: "^n\\d+$" },
    port: { oneOf: [{ type: "integer" }, { type: "string" }] },
    zone: { default: "a" },
  },
};

/** Each adds one option to the merge of two lists of records. */
const LIST_OPTIONS: Readonly<Record<string, object>> = {
  keyless_strategy: { merge_keys: ["id"], keyless_strategy: "union" },
  key_defaults: { merge_keys: ["name", "protocol"], key_defaults: { protocol: "TCP" } },
  patch_directives: { merge_keys: ["name"], patch_directives: true },
  exclusive_keys: { merge_keys: ["name"], rules: [{ path: "[*]", exclusive_keys: ["port", "socket"] }] },
  inherit: { merge_keys: ["name"], rules: [{ path: "[*]", inherit: false, map_merge_strategy: "replace" }] },
};

const perLayer =
  (make: (i: number) => unknown, options: object): Grow =>
  (size) => [many(size, make), options];

const FURTHER: readonly [name: string, way: string, grow: Grow][] = [
  ["merge_yaml", "manifests, preset", (size) => [manifestsWithPatches(size / 50), { preset: "kubernetes" }]],
  [
    "deepmerge",
    "layers, sort_lists",
    perLayer((i) => [(i * 7919) % 100_003], { list_merge_strategy: "union", sort_lists: true }),
  ],
  [
    "deepmerge",
    "layers, as_list",
    perLayer((i) => `a${i}`, { rules: [{ path: "", as_list: true, list_merge_strategy: "union" }] }),
  ],
  [
    "deepmerge",
    "layers, key_separator",
    perLayer((i) => [`k${i >> 1}=${i}`], { list_merge_strategy: "merge_by_key", key_separator: "=" }),
  ],
  [
    "deepmerge",
    "layers, iam_policy",
    perLayer((i) => ({ Statement: { Effect: "Deny", Action: `a${i}` } }), { preset: "iam_policy" }),
  ],
  [
    "deepmerge",
    "keys, embedded",
    (size) => [[0, 1].map((from) => JSON.stringify(keyed(size, from))), { rules: [{ path: "", embedded: "json" }] }],
  ],
  [
    "deepmerge",
    "keys, resolver",
    (size) => [[keyed(size / 4), keyed(size / 4)], { rules: [{ path: "*.port", resolver: "(a, b) => a + b" }] }],
  ],
  ["decode_yaml", "documents", (size) => [manifestsWithPatches(size / 50)[0]]],
  ["get", "keys", (size) => [keyed(2 * size), "**.port"]],
  ["get", "lists", (size) => [records(2 * size), "[name=n7].port"]],
  ["patch", "leaves", (size) => [keyed(2 * size), many(1000, (i) => ({ op: "set", path: `k${i}.port`, value: 1 }))]],
  [
    "patch",
    "operations and leaves",
    (size) => [keyed(size), many(size, (i) => ({ op: "merge", path: `k${i}`, value: { a: 1 } }))],
  ],
  [
    "patch",
    "selectors",
    (size) => [records(500), many(size / 2, (i) => ({ op: "set", path: `[name=n${i % 500}].port`, value: 1 }))],
  ],
  ["patch", "matches", (size) => [records(2 * size), [{ op: "remove", path: "**.note" }]]],
  ["to_paths", "leaves", (size) => [keyed(2 * size), { style: "helm" }]],
  ["from_paths", "leaves", (size) => [Object.fromEntries(many(4 * size, (i) => [`a.k${i >> 2}[${i & 3}]`, i]))]],
  [
    "interpolate",
    "references",
    (size) => [{ ...Object.fromEntries(many(2 * size, (i) => [`k${i + 1}`, `%{k${i}}`])), k0: "x" }],
  ],
  [
    "iterable",
    "combinations",
    (size) => [
      { all: { a: many(size, String), b: ["x", "y"] } },
      ["a", "b"],
      { index_literals: true, require_fields: true },
    ],
  ],
  [
    "validate",
    "lists",
    (size) => [
      records(size),
      { uniqueItems: true, items: RECORD_SCHEMA },
      { apply_defaults: true, ignore_nulls: true },
    ],
  ],
  [
    "violations",
    "keys",
    (size) => [keyed(size), { additionalProperties: { ...RECORD_SCHEMA, additionalProperties: false } }],
  ],
  ["javascript", "lists", (size) => ["xs.map((x) => x.port)", { xs: records(size) }]],
];

function* cases(): Iterable<[name: string, way: string, grow: Grow]> {
  yield* FURTHER;
  for (const [option, options] of Object.entries(LIST_OPTIONS)) {
    const all = { list_merge_strategy: "merge_by_key", ...options };
    yield ["deepmerge", `lists, ${option}`, (size) => [[records(size), records(size, size / 2)], all]];
  }
  for (const [name, toArguments] of Object.entries(MERGES)) {
    // YAML text takes several times the tokens, and ten times the usual size would pass the limit on values.
    const share = name === "merge_yaml" ? 4 : 1;
    for (const [way, grow] of Object.entries(LAYERS)) yield [name, way, (size) => toArguments(grow(size / share))];
  }
  for (const [name, toArguments] of Object.entries(OTHERS)) {
    yield [name, "keys", (size) => toArguments(keyed(2 * size), "map")];
    yield [name, "lists", (size) => toArguments(records(2 * size), "list")];
  }
}

/** Each call gets a fresh process, as in Terraform. Its memory is what it adds to the process's peak. */
export async function benchScaling(folder: string): Promise<void> {
  const greeting = requestFor("merge", []);
  for (const [name, way, grow] of cases()) {
    const added: [number[], number[]] = [[], []];
    const trials = [SIZE, 10 * SIZE].map((size, which) => {
      const request = requestFor(name, grow(size));
      return () =>
        serving(folder, async (call, pid) => {
          await call(greeting);
          const idle = memoryOf(pid, "VmHWM");
          const time = await milliseconds(() => call(request));
          added[which]?.push(memoryOf(pid, "VmHWM") - idle);
          return time;
        });
    });
    const [small, large] = (await inTurns(3, trials)) as [number, number];
    const [light, heavy] = added.map(median) as [number, number];
    const pair = (a: number, b: number, unit: string): string =>
      `${a.toFixed(0)} to ${b.toFixed(0)} ${unit} (${(b / a).toFixed(1)}x)`;
    report(
      `${name}, ten times the ${way}`,
      `${pair(small, large, "ms")}, ${pair(light, heavy, "MB")}`,
      Math.max(large / small, heavy / light),
      13,
      "x",
    );
  }
}
