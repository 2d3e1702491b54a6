import { many } from "../../../test/support/over-limit.ts";
import { keyed, record, records, type Workload } from "./data.ts";

const SORT_BY_NAME = { op: "sort", path: "", by: "name" };

export const EDITING: readonly Workload[] = [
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
  // A prime stride puts the records in an order that the sort finds no long runs in.
  ["patch", "elements to sort", (size) => [many(2 * size, (i) => record((i * 7919) % (2 * size))), [SORT_BY_NAME]]],
  ["diff", "keys", (size) => [keyed(size), keyed(size, size / 2)]],
  ["diff", "lists", (size) => [records(size), records(size / 2, 1)]],
  ["to_paths", "leaves", (size) => [keyed(2 * size), { style: "helm" }]],
  ["from_paths", "leaves", (size) => [Object.fromEntries(many(4 * size, (i) => [`a.k${i >> 2}[${i & 3}]`, i]))]],
  [
    "interpolate",
    "references",
    (size) => [{ ...Object.fromEntries(many(2 * size, (i) => [`k${i + 1}`, `%{k${i}}`])), k0: "x" }],
  ],
  [
    "interpolate",
    "relative references",
    (size) => [
      { apps: records(size).map((app) => ({ ...app, host: "%{.name}.%{.@key}", "%{.name}-db": "%{.port}" })) },
    ],
  ],
  [
    "interpolate",
    "spreads, and references into their list",
    (size) => [
      {
        picks: many(size / 2, (i) => `%{all[${i}].port}%{all[-${i + 1}].port}%{all[name=n${i}].port}`),
        all: many(size / 2, (i) => `%{parts[${i}]...}`),
        parts: many(size / 2, (i) => [record(i)]),
      },
    ],
  ],
  ["javascript", "lists", (size) => ["xs.map((x) => x.port)", { xs: records(size) }]],
];
