import { describe } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { present, unknown } from "../support/values.ts";

const strict = { knockout_prefix: "!", unmatched_markers: "error" };
const union = { ...strict, list_merge_strategy: "union" };
const byName = { ...strict, list_merge_strategy: "merge_by_key", merge_keys: ["name"] };

describe("deepmerge", () => {
  refuses("deepmerge", [
    ["a misspelt key", [[{ alice: 1 }, { alcie: "!" }], strict], "values[1]: alcie", '"alice"', "unmatched_markers"],
    ["a marker in the first layer", [[{ a: { b: "!" } }], strict], "values[0]: a.b"],
    ["a marker in a map that meets no other", [[{ a: 1 }, { b: { c: "!" } }], strict], "b.c"],
    ["a part of an element", [[["0.0.0.0/0"], ["!0.0.0.0"]], union], "values[1]: [0]", "removes nothing"],
    ["an element under concat", [[["a"], ["b", "!c"]], { ...strict, list_merge_strategy: "concat" }], "[1]"],
    ["an element of a list that meets no other", [[{ l: ["!a"] }], union], "l[0]"],
    ["a merge key", [[[{ name: "web" }], [{ name: "!wbe" }]], byName], "values[1]: [0]"],
    ...["replace", "merge", "merge_matching", "merge_by_key"].map((list_merge_strategy) => [
      `one that would stay as an item under ${list_merge_strategy}`,
      [
        [{ l: ["ana", "bo"] }, { l: ["!boo"] }],
        { ...strict, list_merge_strategy, ...(list_merge_strategy === "merge_by_key" && { merge_keys: ["name"] }) },
      ],
      "values[1]: l[0] is a marker that removes nothing",
    ]),
    ["what an earlier marker has removed", [[{ a: 1 }, { a: "!" }, { a: "!" }], strict], "values[2]"],
    [
      "only where a rule asks",
      [
        [{ a: {} }, { x: "!", a: { y: "!" } }],
        { knockout_prefix: "!", rules: [{ path: "a", unmatched_markers: "error" }] },
      ],
      "a.y",
    ],
  ]);
  gives("deepmerge", [
    ["by default, such a marker is dropped", [[{ a: 1 }, { b: "!" }], { knockout_prefix: "!" }], { a: 1 }],
    [
      "a marker that removes a key, also a null",
      [
        [
          { a: 1, b: null },
          { a: "!", b: "!" },
        ],
        strict,
      ],
      {},
    ],
    [
      "one that names a number, and one that is repeated",
      [
        [
          [22, 80],
          ["!22", "!22"],
        ],
        union,
      ],
      [80],
    ],
    ["one that names a merge key", [[[{ name: "web" }], [{ name: "!web" }]], byName], []],
    ["a string in a list that meets no other is no marker", [[{ l: ["!important"] }], strict], { l: ["!important"] }],
    [
      "a directive is no marker",
      [[[{ name: "a" }], [{ name: "b", $patch: "delete" }]], { ...byName, patch_directives: true }],
      [{ name: "a" }],
    ],
    [
      "a marker for a key that its own layer displaces",
      [[{ a: 1 }, { a: "!", b: 2 }], { ...strict, rules: [{ path: "", exclusive_keys: ["a", "b"] }] }],
      { b: 2 },
    ],
    [
      "a marker that a resolver passes on",
      [
        [{ a: 1 }, { a: "!" }],
        { ...strict, rules: [{ path: "", inherit: false, resolver: "(a, b) => ({ ...a, ...b })" }] },
      ],
      {},
    ],
    [
      "nothing is judged against an unknown map",
      [[{ m: unknown("map(number)") }, { m: { a: "!" } }], strict],
      { m: present("any") },
    ],
    ["or against an unknown element", [[[present("string", { prefix: "x" })], ["!xy"]], union], present("any")],
  ]);
});

describe("every function that takes knockout_prefix", () => {
  refuses("merge_yaml", [["in merge_yaml", [["a: 1", "b: '!'"], strict], "documents[1], line 1, column 1: b"]]);
  refuses("merge_json", [["in merge_json", [['{"a": 1}', '{"b": "!"}'], strict], "documents[1]"]]);
  refuses("explain", [["in explain", [[{ a: 1 }, { b: "!" }], strict], "values[1]: b"]]);
  refuses("origins", [["in origins", [["a: 1", "b: '!'"], strict], "layers[1], line 1"]]);
  refuses("patch", [
    [
      "in patch",
      [{ a: 1 }, [{ op: "merge", path: "", value: { b: "!" }, options: strict }]],
      "operations[0]",
      "b is marked",
    ],
  ]);
  refuses("load", [
    [
      "all of them in load",
      [["a: 1", "b: '!'\nc: '!'"], { ...strict, names: ["x", "y"] }],
      "2 problems",
      "y:1:1: b",
      "y:2:1: c",
    ],
  ]);
});
