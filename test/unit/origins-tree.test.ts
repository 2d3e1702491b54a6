import { describe, expect, test } from "vitest";
import { refuses } from "../support/tables.ts";
import { dataOf, unknown } from "../support/values.ts";

const names = ["a", "b", "c"];

/** Each entry as its place, and then those that it overrides. */
async function origins(layers, more = {}) {
  const entries = await dataOf("origins", layers, { names: names.slice(0, layers.length), ...more });
  const places = (entry) => [entry, ...entry.overrides].map(({ name, line }) => `${name}:${line}`).join(" ");
  return entries === "?"
    ? entries
    : Object.fromEntries(Object.entries(entries).map(([path, entry]) => [path, places(entry)]));
}

const extending = { extends_key: "extends" };

test.each([
  [
    "a mounted file, and an empty one",
    ["\nv: 1", ""],
    { mounts: { "{t}": "t.{t}" } },
    { "t.a.v": "a:2", "t.b": "b:1" },
  ],
  [
    "what is inherited, and an overridden parent",
    ["_templates:\n  p:\n    n: 1\n    m: 1", "w:\n  extends: _templates.p\n  m: 2", "w: {m: 3}"],
    extending,
    { "w.n": "a:3", "w.m": "c:1 a:4 b:3" },
  ],
  [
    "a parent in the same file, at any depth",
    ["p:\n  d: {n: 1}\nw:\n  extends: p\n  d: {n: 2}"],
    extending,
    { "p.d.n": "a:2", "w.d.n": "a:5 a:2" },
  ],
  [
    "a variable in the parent's path",
    ["p: {n: 1}\nw: {extends: '%{v}'}"],
    { ...extending, variables: { v: "p" } },
    { "p.n": "a:1", "w.n": "a:1" },
  ],
  ["a broken extends is skipped", ["p: {n: 1}\nw: {extends: [nope, w, p]}"], extending, { "p.n": "a:1", "w.n": "a:1" }],
  [
    "defaults, with their own history",
    ["defaults:\n  '*': {n: 1}\nx: {}\ny: {n: 5}\nz: {n: null}", "defaults: {'*': {n: 2}}"],
    { defaults_from: "defaults" },
    { "x.n": "b:1 a:2", "y.n": "a:4", "z.n": "b:1 a:2 a:5" },
  ],
  [
    "a variable that merges as in load",
    ["t: '%{v}'", "\nt: {b: 1}"],
    { variables: { v: { a: 1 } } },
    { "t.a": "a:1", "t.b": "b:2" },
  ],
  [
    "and one that does not",
    ["t: '%{v}'", "t: {b: 1}"],
    { variables: { v: { a: 1 } }, type_mismatch_strategy: "replace" },
    { "t.b": "b:1" },
  ],
  ["an alias goes by its anchor", ["x: &x 1", "\ny: *x", "y: *x"], {}, { x: "a:1", y: "a:1 a:1" }],
  ["a tag is no key", ["p: !hunter2\nq: !Sub {a: 1}\n!key r: 1"], {}, { p: "a:1", "q.a": "a:2", r: "a:3" }],
])("%s", async (_title, layers, more, wanted) => {
  expect(await origins(layers, more)).toEqual(wanted);
});

describe("with a path", () => {
  const layers = ["l:\n- name: x\n- name: y\n  n: 1\nm: {a: 1}", "m:\n  b: 2"];
  const byName = { list_merge_strategy: "merge_by_key", merge_keys: "name" };
  test.each([
    ["inside a list that was taken whole", layers, { path: "l[name=y].n" }, { "l[1].n": "a:4" }],
    ["with a wildcard", layers, { path: "l[*].name" }, { "l[0].name": "a:2", "l[1].name": "a:3" }],
    ["a map is the last layer's", layers, { path: "m" }, { m: "b:1 a:5" }],
    ["a map and its members", layers, { path: "m.**" }, { m: "b:1 a:5", "m.a": "a:5", "m.b": "b:2" }],
    [
      "in a list that was merged",
      [layers[0], "l: [{name: y, n: 2}]"],
      { ...byName, path: "l[name=y].n" },
      { "l[1].n": "b:1 a:4" },
    ],
    [
      "a default inside a list",
      [layers[0], "defaults: {l: {'*': {n: 0}}}"],
      { defaults_from: "defaults", path: "l[*].n" },
      { "l[0].n": "b:1", "l[1].n": "a:4" },
    ],
    [
      "an inherited value inside a list",
      ["p: {n: 1}\nl: [{extends: p}]"],
      { ...extending, path: ["l", 0, "n"] },
      { "l[0].n": "a:1" },
    ],
    ["a map above the mounts", ["v: 1", "v: 2"], { mounts: { "{t}": "t.{t}" }, path: "t" }, { t: "b:1 a:1" }],
    ["beside an unknown", ["v: 1", { w: unknown("map(string)") }], { path: "v" }, { v: "a:1" }],
    ["into an unknown", ["v: 1", { w: unknown("map(string)") }], { path: "w.x" }, "?"],
  ])("%s", async (_title, given, more, wanted) => {
    expect(await origins(given, more)).toEqual(wanted);
  });

  refuses("origins", [
    ["a misspelt key", [layers, { path: "l[*].nmae" }], "options.path selects nothing", '"name"'],
    ["a selector that fits nothing", [layers, { path: "l[name=z].n" }], "l has no element"],
  ]);
  refuses("load", [["the option in load", [layers, { path: "m" }], "options.path is not an option"]]);
});
