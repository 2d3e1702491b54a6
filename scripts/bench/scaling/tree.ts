import { many } from "../../../test/support/over-limit.ts";
import { TREE_OPTIONS, treeFiles } from "../tree.ts";
import type { Workload } from "./data.ts";

const extending = { extends_key: "extends" };
const lines = (count: number, line: (i: number) => string): string => many(count, (i) => `${line(i)}\n`).join("");

/** 200 files at the small size. */
function tree(size: number): unknown[] {
  const files = treeFiles(size / 50, "with the steps");
  return [Object.values(files), { ...TREE_OPTIONS, names: Object.keys(files) }];
}

const extenders = (size: number, parent = "p"): string[] => [
  `p: {a: 1, d: {b: 1}}\n${lines(size, (i) => `m${i}: {extends: ${parent}, d: {c: ${i}}}`)}`,
];

export const TREE: readonly Workload[] = [
  ["load", "mounted files, with parents and defaults", tree],
  ["origins", "mounted files, with parents and defaults", tree],
  [
    "load",
    "empty files and patterns",
    (size) => [
      many(size / 50, () => ""),
      {
        names: many(size / 50, (i) => `t${i}/a.yaml`),
        mounts: Object.fromEntries(many(size / 50, (i) => [`t${i}/{file}.yaml`, `t${i}.{file}`])),
      },
    ],
  ],
  ["load", "maps that extend", (size) => [extenders(size), extending]],
  ["load", "maps whose parent is misspelt", (size) => [extenders(size, "q"), extending], "fails"],
  ["origins", "maps that a path selects", (size) => [extenders(size), { ...extending, path: "*.d.b" }]],
  [
    "load",
    "length of a chain of parents",
    (size) => [[`${lines(size, (i) => `m${i}: {extends: m${i + 1}, a: ${i}}`)}m${size}: {b: 1}`], extending],
  ],
  [
    "load",
    "elements that extend their neighbours",
    (size) => [[`l:\n- name: n0\n${lines(size, (i) => `- {name: n${i + 1}, extends: "l[name=n${i}]"}`)}`], extending],
  ],
  [
    "load",
    "markers for what is inherited",
    (size) => [
      [...extenders(size), lines(size, (i) => `m${i}: {a: "!"}`)],
      { ...extending, knockout_prefix: "!", unmatched_markers: "error" },
    ],
  ],
  [
    "load",
    "variables that meet a map",
    (size) => [
      [lines(size, (i) => `m${i}: "%{v}"`), lines(size, (i) => `m${i}: {b: 1}`)],
      { variables: { v: { a: 1 } } },
    ],
  ],
];
