import { many } from "../../../test/support/over-limit.ts";
import { manifestsWithPatches } from "../manifests.ts";
import { BY_KEY, type Grow, keyed, overLayers, record, records, type Workload } from "./data.ts";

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

export const MERGING: readonly Workload[] = [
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
    "JSON texts, iam_policy",
    perLayer((i) => JSON.stringify({ Statement: { Sid: `s${i}`, Action: "a" } }), { preset: "iam_policy" }),
  ],
  ["deepmerge", "layers, embedded", perLayer((i) => ({ a: `k${i}: 1` }), { rules: [{ path: "a", embedded: "yaml" }] })],
  [
    "deepmerge",
    "layers, insert_strategy",
    perLayer((i) => ({ env: [record(i + 1), record(i)] }), { preset: "kubernetes" }),
  ],
  [
    "deepmerge",
    "layers, ecs_containers",
    perLayer((i) => [{ name: "web", environment: [record(i)] }, record(i)], { preset: "ecs_containers" }),
  ],
  [
    "deepmerge",
    "layers, a preset's checks and choices",
    perLayer(
      (i) => ({
        spec: { ports: [{ name: `p${i}`, port: i }], strategy: i % 2 ? { type: "Recreate" } : { rollingUpdate: {} } },
      }),
      { preset: "kubernetes" },
    ),
  ],
  [
    "deepmerge",
    "layers, cloud_init",
    perLayer((i) => ({ users: [record(i), `u${i}`], runcmd: [i] }), { preset: "cloud_init" }),
  ],
  [
    "deepmerge",
    "layers, knockout_prefix",
    perLayer((i) => [`a${i}`, `b${i}`, `!a${i - 1}`], { list_merge_strategy: "union", knockout_prefix: "!" }),
  ],
  [
    "deepmerge",
    "layers that add to one element, merge_matching",
    perLayer((i) => [{ name: "a", [`k${i}`]: i }], { list_merge_strategy: "merge_matching" }),
  ],
  [
    "deepmerge",
    "layers that add to two elements, merge_matching",
    perLayer(
      (i) => [
        { name: "a", [`k${i}`]: i },
        { id: 1, [`j${i}`]: i },
      ],
      { list_merge_strategy: "merge_matching" },
    ),
  ],
  ["deepmerge", "layers, by position", perLayer((i) => [keyed(1, i)], { list_merge_strategy: "merge" })],
  [
    "deepmerge",
    "layers, keyless_strategy",
    perLayer((i) => [record(i)], { list_merge_strategy: "merge_by_key", merge_keys: ["id"] }),
  ],
  [
    "merge_yaml",
    "texts of one manifest each, preset",
    (size) => [
      many(size / 2, (i) => `{apiVersion: v1, kind: A, metadata: {name: n${i >> 1}}}`),
      { preset: "kubernetes" },
    ],
  ],
  [
    "merge_yaml",
    "patches of one manifest, preset",
    (size) => [many(size / 4, (i) => `{kind: A, metadata: {name: n, labels: {k${i}: v}}}`), { preset: "kubernetes" }],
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
  ...Object.entries(LIST_OPTIONS).map(
    ([option, options]): Workload => [
      "deepmerge",
      `lists, ${option}`,
      (size) => [[records(size), records(size, size / 2)], { list_merge_strategy: "merge_by_key", ...options }],
    ],
  ),
  ...overLayers("merge", (layers) => layers),
  ...overLayers("deepmerge", (layers) => [layers, BY_KEY]),
  ...overLayers("deepmerge", (layers) => [layers, { preset: "netascode" }]).map(
    ([name, way, grow]): Workload => [name, `${way}, merge_matching`, grow],
  ),
  ...overLayers("explain", (layers) => [layers, BY_KEY]),
  ...overLayers("mergo", (layers) => [...layers, "union"]),
];
