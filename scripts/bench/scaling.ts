// Every function at one size and at ten times that, grown in each way that its input can grow.

import { requestFor } from "../../test/support/plugin-client.ts";
import { inTurns, median, memoryOf, milliseconds, report } from "./measure.ts";
import { serving } from "./process.ts";

const SIZE = 10_000;

type Grow = (size: number) => unknown[];

const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));
const record = (i: number): object => ({ name: `n${i}`, port: i, note: null });
const keyed = (size: number, from = 0): object =>
  Object.fromEntries(times(size, (i) => [`k${from + i}`, record(from + i)]));
const records = (size: number, from = 0): object[] => times(size, (i) => record(from + i));

const LAYERS: Readonly<Record<string, Grow>> = {
  keys: (size) => [keyed(size), keyed(size, size / 2)],
  lists: (size) => [{ list: records(size) }, { list: records(size, size / 2) }],
  layers: (size) => times(size, (i) => ({ all: keyed(1, i), list: [record(i)] })),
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

function* cases(): Iterable<[name: string, way: string, grow: Grow]> {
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
