import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown } from "../support/values.ts";

const from = (layer, ...overrides) => ({ layer, overrides });

gives("explain", [
  ["no layers, no leaves", [[]], {}],
  ["null layers count in the numbering", [[{ a: 1 }, null, { a: 2 }, { a: 3 }]], { a: from(3, 0, 2) }],
  [
    "nulls, empty containers and whole lists are leaves",
    [[{ a: null, b: {}, "c.d": [{ e: 1 }] }]],
    { a: from(0), b: from(0), '["c.d"]': from(0) },
  ],
  ["a later layer can lose", [[{ a: 1 }, { a: 2 }], { conflict_strategy: "first" }], { a: from(0, 1) }],
  ["what is deleted has no entry", [[{ a: 1, b: 1 }, { a: null }], { null_strategy: "delete" }], { b: from(0) }],
  [
    "joined lists are explained by element",
    [[{ l: [{ a: 1 }] }, { l: [2] }], { list_merge_strategy: "concat" }],
    { "l[0]": from(0), "l[1]": from(1) },
  ],
  [
    "positions in a set are those of the result",
    [[typed("set(string)", ["b"]), typed("set(string)", ["a"])], { list_merge_strategy: "union" }],
    { "[0]": from(1), "[1]": from(0) },
  ],
  [
    "merged elements are looked into",
    [[[{ k: 1, a: 1 }], [{ k: 2 }, { k: 1, b: 1 }]], { list_merge_strategy: "merge_by_key", merge_keys: ["k"] }],
    { "[0].k": from(1, 0), "[0].a": from(0), "[0].b": from(1), "[1]": from(1) },
  ],
  ["an unknown literal has a known origin", [[{ a: 1 }, { a: present("string") }]], { a: from(1, 0) }],
  ["an unknown that may be a mapping hides the paths", [[{ a: unknown() }]], unknown()],
]);

refuses("explain", [["what deepmerge refuses", [[1, 2], { conflict_strategy: "abort" }], "the top level disagrees"]]);
