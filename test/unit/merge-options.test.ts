// The general options that presets are made of.

import { describe } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown, y } from "../support/values.ts";

const byId = { list_merge_strategy: "merge_by_key", merge_keys: ["id"] };
const rule = (path, options) => ({ rules: [{ path, ...options }] });

describe("inherit", () => {
  const lists = y`[[{ id: 1, l: [a] }], [{ id: 1, l: [b] }]]`;
  gives("deepmerge", [
    [
      "false stops at the end of the path",
      [lists, rule("", { list_merge_strategy: "merge", inherit: false })],
      y`[{ id: 1, l: [b] }]`,
    ],
    ["true goes on", [y`[[[a, c]], [[b]]]`, rule("", { list_merge_strategy: "merge" })], y`[[b, c]]`],
  ]);
  refuses("deepmerge", [["it outside a rule", [[], { inherit: false }], "options.inherit is not an option"]]);
});

describe("as_list", () => {
  const options = rule("a", { as_list: true, list_merge_strategy: "union" });
  gives("deepmerge", [
    ["joins two literals", [y`[{ a: x }, { a: z }, { a: [x, w] }]`, options], y`{ a: [x, z, w] }`],
    ["leaves a value that meets none", [y`[{ a: null }, { a: x }]`, options], { a: "x" }],
    [
      "holds only where its path ends",
      [y`[{ a: { b: 1 } }, { a: { b: 2 } }]`, options],
      y`{ a: [{ b: 1 }, { b: 2 }] }`,
    ],
    ["wraps once under **", [[1, 2], rule("**", { as_list: true, list_merge_strategy: "merge" })], [2]],
    [
      "wraps an unknown",
      [["x", present("string")], rule("", { as_list: true, list_merge_strategy: "concat" })],
      ["x", present("string")],
    ],
  ]);
});

describe("exclusive_keys", () => {
  const options = rule("", { exclusive_keys: ["a", "b"] });
  gives("deepmerge", [
    [
      "removes the earlier others",
      [y`[{ a: 1, c: 1 }, { b: { x: 1 } }, { b: { z: 1 } }]`, options],
      y`{ b: { x: 1, z: 1 }, c: 1 }`,
    ],
    ["but not for a null", [y`[{ a: 1 }, { b: null }]`, options], { a: 1, b: null }],
    ["for an unknown that is not null", [[{ a: 1 }, { b: present("string") }], options], { b: present("string") }],
    ["and perhaps for one that may be", [[{ a: 1 }, { b: unknown("string") }], options], unknown()],
  ]);
});

describe("key_defaults", () => {
  const options = { ...byId, merge_keys: ["id", "via"], key_defaults: { via: "tcp" } };
  gives("deepmerge", [
    [
      "stands in for a missing key, unwritten",
      [y`[[{ id: 1, via: tcp }, { id: 2 }], [{ id: 1, x: 1 }, { id: 2, via: udp }]]`, options],
      y`[{ id: 1, via: tcp, x: 1 }, { id: 2 }, { id: 2, via: udp }]`,
    ],
    [
      "gives no identity by itself",
      [y`[[{ via: tcp, x: 1 }], [{ via: tcp, x: 2 }]]`, options],
      y`[{ via: tcp, x: 1 }, { via: tcp, x: 2 }]`,
    ],
  ]);
});

describe("sort_lists", () => {
  const options = { list_merge_strategy: "concat", sort_lists: true };
  gives("deepmerge", [
    [
      "puts numbers first, then strings by bytes",
      [
        [
          ["😀", "b", 10],
          ["\uffee", "B", 9, "1"],
        ],
        options,
      ],
      [9, 10, "1", "B", "b", "\uffee", "😀"],
    ],
    ["leaves a list that met none", [y`[{}, { l: [b, a] }]`, options], { l: ["b", "a"] }],
    [
      "cannot place an unknown",
      [[typed("list(string)", ["a"]), typed("list(string)", [unknown("string")])], options],
      present("list(string)"),
    ],
  ]);
  refuses("deepmerge", [["a bool", [y`[{ l: [1] }, { l: [2, true] }]`, options], "values[1]: l[1]", "sort_lists"]]);
});

describe("patch_directives", () => {
  const options = { patch_directives: true, ...byId };
  gives("deepmerge", [
    ["delete removes a key", [y`[{ a: { b: 1 }, c: 1 }, { a: { $patch: delete } }]`, options], { c: 1 }],
    [
      "or a keyed element",
      [y`[[{ id: 1 }, { id: 2 }], [{ id: 1, $patch: delete }, { id: 3, $patch: delete }]]`, options],
      [{ id: 2 }],
    ],
    ["replace takes a mapping whole", [y`[{ a: 1 }, { b: 1, $patch: replace }]`, options], { b: 1 }],
    ["or a list", [y`[[{ id: 1 }], [{ id: 2 }, { $patch: replace }]]`, options], [{ id: 2 }]],
    [
      "none stays, at any depth",
      [y`[{ l: [[{ $patch: merge, a: 1 }]] }]`, { patch_directives: true }],
      y`{ l: [[{ a: 1 }]] }`,
    ],
    ["off, it is a key like any other", [y`[{ $patch: delete }]`], { $patch: "delete" }],
    ["an unknown word may be any", [[{ a: { b: 1 } }, { a: { $patch: unknown("string") } }], options], unknown()],
  ]);
  refuses("deepmerge", [
    ...["$retainKeys", "$setElementOrder/l", "$deleteFromPrimitiveList/l"].map((key) => [
      key,
      [[{}, { a: { [key]: [] } }], options],
      "values[1]: a[",
      key,
      "replace",
    ]),
    ["another word", [y`[{ $patch: remove }]`, options], '"delete", "replace", "merge"'],
    [
      "a deletion that names no element",
      [y`[[{ id: 1 }], [{ $patch: delete }]]`, options],
      "values[1]: [0]",
      "merge key",
    ],
  ]);
  gives("merge_yaml", [
    [
      "Compose's tags",
      [
        ["a: [1]\nb: {c: 1}\nd: 1", "a: !override [2]\nb: !override {e: 1}\nd: !reset"],
        { patch_directives: true, list_merge_strategy: "concat" },
      ],
      "a:\n  - 2\nb:\n  e: 1\n",
    ],
    ["which otherwise stay tags", [["d: 1", "d: !reset null"]], "d: !reset null\n"],
  ]);
});

describe("key_separator", () => {
  const options = { list_merge_strategy: "merge_by_key", key_separator: "=" };
  gives("deepmerge", [
    [
      "puts a later string in the earlier's place",
      [y`[[--a=1, --b], [--c, --a=2=3, --b=1]]`, options],
      y`[--a=2=3, --b=1, --c]`,
    ],
    ["lets a marker name a key", [y`[[A=1, B=1], ["!A"]]`, { ...options, knockout_prefix: "!" }], ["B=1"]],
    [
      "reads the key from a known start",
      [[["A=1", "B=1"], [present("string", { prefix: "A=" })]], options],
      [present("string", { prefix: "A=" }), "B=1"],
    ],
  ]);
  refuses("deepmerge", [["a key twice in one list", [y`[[A=1], [B=1, B=2]]`, options], "values[1]: [0] and [1]"]]);
});

describe("embedded", () => {
  const roles = rule("roles", { embedded: "yaml", ...byId });
  gives("deepmerge", [
    [
      "merges two texts by the rule's options",
      [[{ roles: "- id: a\n  n: 1.10\n" }, { roles: "- id: b\n" }], roles],
      { roles: "- id: a\n  n: 1.10\n- id: b\n" },
    ],
    [
      "and any number of texts",
      [["- id: a\n  n: 1.10", "- id: b", "# none", "- { id: a, m: no }"].map((text) => ({ roles: text })), roles],
      { roles: "- id: a\n  n: 1.10\n  m: no\n- id: b\n" },
    ],
    [
      "and by deeper rules",
      [
        [{ j: '{"l":[1]}' }, { j: '{"l":[2]}' }],
        {
          rules: [
            { path: "j", embedded: "json" },
            { path: "j.l", list_merge_strategy: "concat" },
          ],
        },
      ],
      { j: '{"l":[1,2]}' },
    ],
    ["leaves a text that meets none", [[{}, { roles: "{ not yaml" }], roles], { roles: "{ not yaml" }],
    [
      "gives some string for an unknown one",
      [[{ roles: "[]", k: 1 }, { roles: present("string") }], roles],
      { roles: present("string"), k: 1 },
    ],
  ]);
  gives("merge_yaml", [
    [
      "stays text inside a document",
      [["roles: |\n  - id: a\n", "roles: |\n  - id: b\n"], roles],
      "roles: |\n  - id: a\n  - id: b\n",
    ],
  ]);
  refuses("deepmerge", [
    ["a text that does not parse", [[{ roles: "[]" }, { roles: "a: b: c" }], roles], "values[1] at roles, line 1"],
    [
      "two texts under merge_by_key without it",
      [[{ roles: "- id: a\n- id: b\n" }, { roles: "- id: c\n- id: d\n" }], rule("roles", byId)],
      "values[1]: roles would replace",
      "embedded",
    ],
  ]);
});

describe("explain", () => {
  gives("explain", [
    [
      "follows sorted elements",
      [y`[[b], [a]]`, { list_merge_strategy: "union", sort_lists: true }],
      y`{ "[0]": { layer: 1, overrides: [] }, "[1]": { layer: 0, overrides: [] } }`,
    ],
    [
      "and wrapped ones",
      [y`[b, a]`, rule("", { as_list: true, list_merge_strategy: "concat" })],
      y`{ "[0]": { layer: 0, overrides: [] }, "[1]": { layer: 1, overrides: [] } }`,
    ],
    [
      "credits the later layer for an embedded text",
      [["[1]", "[2]"], rule("", { embedded: "json" })],
      y`{ "": { layer: 1, overrides: [0] } }`,
    ],
    [
      "and for a resolver's result",
      [[2, 1], rule("", { resolver: "(a, b) => a" })],
      y`{ "": { layer: 1, overrides: [0] } }`,
    ],
  ]);
});
