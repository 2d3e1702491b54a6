// Calls in which the data and what is asked of it grow together. Work that is the product of the two looks linear for
// as long as only one of them grows.

import { setValue } from "../../../src/cty/set.ts";
import { numberValue, objectValue, stringValue, typeOf, type Value } from "../../../src/cty/value.ts";
import { many } from "../../../test/support/over-limit.ts";
import { AsValue } from "../../../test/support/plugin-client.ts";
import { keyed, record, records, type Workload } from "./data.ts";

const perKey = (size: number, make: (i: number) => unknown): object =>
  Object.fromEntries(many(size, (i) => [`k${i}`, make(i)]));

const setEachPort = (size: number): object[] => many(size, (i) => ({ op: "set", path: `[name=n${i}].port`, value: 1 }));

const rulesFor = (size: number, path: (i: number) => string): object[] =>
  many(size, (i) => ({ path: path(i), list_merge_strategy: "union" }));

/** Two texts that both have a list under each key. */
const lists = (size: number): string[] => [0, 1].map((item) => JSON.stringify(perKey(size, () => [item])));

function setOfRecords(size: number): AsValue {
  const element = (i: number): Value =>
    objectValue(
      new Map([
        ["name", stringValue(`n${i}`)],
        ["port", numberValue(i)],
      ]),
    );
  return new AsValue(setValue(typeOf(element(0)), many(size, element)));
}

export const BOTH_ARGUMENTS: readonly Workload[] = [
  [
    "interpolate",
    "elements, each with a selector",
    (size) => [{ all: many(size, (i) => ({ ...record(i), next: `%{all[name=n${(i + 1) % size}].port}` })) }],
  ],
  ["patch", "selectors and elements", (size) => [records(size), setEachPort(size)]],
  ["patch", "selectors and elements of a set", (size) => [setOfRecords(size), setEachPort(size)]],
  ["patch", "appends", (size) => [[], many(size, (i) => ({ op: "add", path: "/-", value: record(i) }))]],
  [
    "deepmerge",
    "rules and keys",
    (size) => [
      [keyed(size), keyed(size)],
      { rules: many(size / 10, (i) => ({ path: `k${i}.port`, conflict_strategy: "first" })) },
    ],
  ],
  ...["**.k", "*.k"].map(
    (start): Workload => [
      "deepmerge",
      `keys, and rules that start with ${start}`,
      (size) => [
        [0, 1].map(() => perKey(size / 4, (i) => ({ [`k${i}`]: [i] }))),
        { rules: [...rulesFor(size / 4, (i) => `${start}${i}`), ...rulesFor(size / 4, (i) => `k${i}.other`)] },
      ],
    ],
  ),
  ["load", "keys and rules with **", (size) => [lists(size / 4), { rules: rulesFor(size / 4, (i) => `**.k${i}`) }]],
  [
    "load",
    "keys and rules that match nothing",
    (size) => [lists(size / 4), { rules: rulesFor(size / 4, (i) => `**.zzz${i}`) }],
  ],
  [
    "load",
    "keys and rules with one misspelt step",
    (size) => [
      [0, 1].map(() => JSON.stringify(perKey(size / 4, () => ({ ports: { a: 1 } })))),
      { rules: rulesFor(size / 4, (i) => `*.prots.zzz${i}`) },
    ],
  ],
  [
    "load",
    "keys, each an alias of one misspelt parent",
    (size) => [[`t: &t {extends: nope}\n${many(size / 4, (i) => `k${i}: *t\n`).join("")}`], { extends_key: "extends" }],
    "fails",
  ],
  ["defaults", "keys and their defaults", (size) => [keyed(size), perKey(size, () => ({ zone: "a" }))]],
  [
    "convert",
    "keys and attributes of the type",
    (size) => [perKey(size, (i) => i), `object({ ${many(size, (i) => `k${i} = optional(string)`).join(", ")} })`],
  ],
  [
    "validate",
    "keys and properties",
    (size) => [
      keyed(size / 4),
      {
        properties: perKey(size / 4, () => ({ type: "object" })),
        required: many(size / 4, (i) => `k${i}`),
        additionalProperties: false,
      },
    ],
  ],
  [
    "validate",
    "elements and values of an enum",
    (size) => [many(size, String), { items: { enum: many(size, String) } }],
  ],
];
