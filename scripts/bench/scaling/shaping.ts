import { many } from "../../../test/support/over-limit.ts";
import { keyed, records, type Workload } from "./data.ts";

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

const NAMED = { levels: ["network", "subnet"], key_attributes: ["name"] };

/** One parent whose other list grows with its entries, which is where `parents = true` is quadratic. */
const network = (size: number): object => ({ main: { region: "eu", subnets: records(size), routes: records(size) } });

const blocks = (size: number): object => Object.fromEntries(many(size, (i) => [`b${i}`, { on: true }]));

export const SHAPING: readonly Workload[] = [
  [
    "iterable",
    "entries and their parent's other list, parent_attributes",
    (size) => [
      network(size),
      "subnets",
      { ...NAMED, parent_attributes: { region: "network.region", gateway: "network.routes[name=n7].port" } },
    ],
  ],
  [
    "iterable",
    "entries, key_format and value_name",
    (size) => [network(size), "subnets", { ...NAMED, key_format: "{network.region}/{subnet.port}", value_name: "all" }],
  ],
  [
    "defaults",
    "keys, keep_absent",
    (size) => [keyed(2 * size), { "*": { zone: "a", note: { text: "" }, tls: { days: 90 } } }, { keep_absent: true }],
  ],
  [
    "defaults",
    "elements and blocks, keep_absent",
    (size) => [keyed(size), { "*": blocks(size) }, { keep_absent: true }],
  ],
  [
    "defaults",
    "elements, blocks and paths, keep_absent",
    (size) => [keyed(size), { "*": { all: blocks(size) } }, { keep_absent: many(size, (i) => `**.b${i}`) }],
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
  ...Object.entries(OTHERS).flatMap(([name, toArguments]): Workload[] => [
    [name, "keys", (size) => toArguments(keyed(2 * size), "map")],
    [name, "lists", (size) => toArguments(records(2 * size), "list")],
  ]),
];
