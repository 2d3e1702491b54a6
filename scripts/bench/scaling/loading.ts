import { many } from "../../../test/support/over-limit.ts";
import { layerFiles, SERVICE_SCHEMA } from "../yaml.ts";
import type { Workload } from "./data.ts";

const named = (texts: readonly unknown[], options: object = {}): unknown[] => [
  texts,
  { names: many(texts.length, (i) => `${i}.yaml`), variables: {}, schema: SERVICE_SCHEMA, ...options },
];

/** 200 files at the small size. */
const files = (size: number): string[] => layerFiles(size / 50);
const damaged = (size: number, before: RegExp, after: string): unknown[] =>
  named(files(size).map((text) => text.replace(before, after)));

export const LOADING: readonly Workload[] = [
  ["load", "files", (size) => named(files(size))],
  ["load", "files that each fail the schema", (size) => damaged(size, /replicas/g, "replicsa"), "fails"],
  ["load", "files with a reference that finds nothing", (size) => damaged(size, /web/g, "'%{servise_1}'"), "fails"],
  ["load", "files, of which the last changes a shape", (size) => named([...files(size), "service_1: 1"]), "fails"],
  ["load", "files, of which the last has a tab", (size) => named([...files(size), "a:\n\tb: 1"]), "fails"],
  [
    "load",
    "files and rules",
    (size) =>
      named(files(size), {
        rules: many(size / 50, (i) => ({ path: `service_${i}.ports`, list_merge_strategy: "union" })),
      }),
  ],
  [
    "load",
    "files that define and use one anchor",
    (size) => [many(size / 5, (i) => (i % 2 === 0 ? `size_${i}: &small {cpu: 1}` : `web_${i}: *small`))],
  ],
  [
    "load",
    "strings that look like markers",
    (size) => [["", "!other_"].map((start) => JSON.stringify(many(size, (i) => start + i))), { knockout_prefix: "!" }],
  ],
  [
    "load",
    "addresses that look like comments",
    (size) => [[`["a",\n${many(size, (i) => `https://host/${i},\n`).join("")}]`]],
  ],
  ["origins", "files", (size) => named(files(size))],
  ["origins", "files that set one key", (size) => named(many(size / 5, (i) => `a: ${i}`))],
];
