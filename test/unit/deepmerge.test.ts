import { describe } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown } from "../support/values.ts";

const lists = (strategy, more = {}) => ({ list_merge_strategy: strategy, ...more });
const byName = lists("merge_by_key", { merge_keys: ["name"] });
const set = (...items) => typed("set(string)", items);
const list = (...items) => typed("list(string)", items);

describe("shapes, nulls and conflicts", () => {
  gives("deepmerge", [
    ["layers of any shape", [[1, null, "a"]], "a"],
    [
      "the more complex wins, whichever came first",
      [
        [
          { a: {}, b: 1 },
          { a: [1], b: [] },
        ],
      ],
      { a: {}, b: [] },
    ],
    ["a string and a number are one shape", [[1, "a"], { type_mismatch_strategy: "abort" }], "a"],
    ["mappings can replace", [[{ a: 1 }, { b: 2 }], { map_merge_strategy: "replace" }], { b: 2 }],
    [
      "first fills an earlier null",
      [
        [
          { a: 1, b: null },
          { a: 2, b: 2 },
        ],
        { conflict_strategy: "first" },
      ],
      { a: 1, b: 2 },
    ],
    ["abort takes equal values in any container", [[["a"], list("a")], { conflict_strategy: "abort" }], ["a"]],
    [
      "delete keeps the nulls of the first layer only",
      [[null, { a: null, b: 1 }, { b: null, c: { d: null }, e: [null] }], { null_strategy: "delete" }],
      { a: null, c: {}, e: [null] },
    ],
  ]);
  refuses("deepmerge", [
    [
      "a mismatch",
      [[{ a: [{}] }, {}, { a: 1 }], { type_mismatch_strategy: "abort" }],
      "values[2]: a is a number here, but a list in values[0]",
    ],
    [
      "a conflict",
      [[{ t: { "a.b/c": 1 } }, { t: { "a.b/c": "1" } }], { conflict_strategy: "abort" }],
      'values[1]: t["a.b/c"] disagrees with the value in values[0]',
      "conflict_strategy",
    ],
    ["layers that are not a list", [{ a: 1 }], "values must be a list", "[a, b]"],
    ["a set of layers", [set("a")], "no order"],
  ]);
});

describe("sequences", () => {
  gives("deepmerge", [
    ["lists concatenate to a list", [[list("a"), list("a")], lists("concat")], list("a", "a")],
    ["sets concatenate to a set", [[set("b"), set("a", "b")], lists("concat")], set("a", "b")],
    ["a list and a set make a tuple", [[list("b"), set("a")], lists("concat")], ["b", "a"]],
    [
      "union compares deeply, without converting",
      [
        [
          [1, ["a"], 1],
          ["1", list("a")],
        ],
        lists("union"),
      ],
      [1, ["a"], "1"],
    ],
    ["no string is taken for another value", [[["T", "\0T"], [true]], lists("union")], ["T", "\0T", true]],
    ["a sequence that meets no other keeps its duplicates", [[{}, { a: [1, 1] }], lists("union")], { a: [1, 1] }],
    [
      "merge goes by position",
      [
        [
          [{ a: 1 }, 2, 3],
          [{ b: 1 }, null],
        ],
        lists("merge"),
      ],
      [{ a: 1, b: 1 }, 2, 3],
    ],
    ["a set has no positions", [[["a", "b"], set("c")], lists("merge")], set("c")],
    [
      "merge_by_key merges in place and appends the rest",
      [
        [
          [{ name: "a", x: 1 }, { name: "b" }, { x: 0 }],
          [{ name: "c" }, { x: 0 }, { name: "a", y: 2 }],
        ],
        byName,
      ],
      [{ name: "a", x: 1, y: 2 }, { name: "b" }, { x: 0 }, { name: "c" }, { x: 0 }],
    ],
    [
      "a missing part of an identity counts as null",
      [
        [
          [{ p: 1, x: 1 }],
          [
            { p: 1, q: "u" },
            { p: 1, q: null },
          ],
        ],
        lists("merge_by_key", { merge_keys: ["p", "q"] }),
      ],
      [
        { p: 1, q: null, x: 1 },
        { p: 1, q: "u" },
      ],
    ],
    ["without identities one must go", [[["a"], ["b"]], byName], ["b"]],
  ]);
  refuses("deepmerge", [
    ["merge_by_key without keys", [[], lists("merge_by_key")], "needs merge_keys"],
    [
      "merge_by_key where the keys of another rule do not reach",
      [[{ a: [] }, { a: [] }], lists("merge_by_key", { rules: [{ path: "b", merge_keys: ["k"] }] })],
      "at a",
      "merge_keys",
    ],
    [
      "a repeated identity",
      [[{ l: [{ name: "a" }, {}, { name: "a" }] }, { l: [{ name: "a" }] }], byName],
      "values[0]: l[0] and l[2]",
    ],
  ]);
});

describe("knockouts", () => {
  const knockout_prefix = "!";
  gives("deepmerge", [
    [
      "a marker removes its key before the five steps",
      [[{ a: {} }, { a: "!" }], { knockout_prefix, conflict_strategy: "abort" }],
      {},
    ],
    [
      "a marker never stays",
      [[{ a: "!", b: { c: "!" }, l: ["!x"] }], lists("union", { knockout_prefix })],
      { b: {}, l: [] },
    ],
    [
      "an element goes from every earlier layer",
      [[["x", "y"], ["x"], ["!x"]], lists("concat", { knockout_prefix })],
      ["y"],
    ],
    ["a later layer may add it again", [[["x", "y"], ["!x"], ["x"]], lists("union", { knockout_prefix })], ["y", "x"]],
    ["by key", [[[{ name: "x" }, { name: "y" }], [{ name: "!x" }]], { ...byName, knockout_prefix }], [{ name: "y" }]],
    ["a longer string at a key is data", [[{ a: 1 }, { a: "!a" }], { knockout_prefix }], { a: "!a" }],
  ]);
  refuses("deepmerge", [["an empty prefix", [[], { knockout_prefix: "" }], "options.knockout_prefix"]]);
});

describe("rules", () => {
  const layer = (n) => ({ a: [n], b: { a: [n], "*": [n] } });
  const concatAt = (path) => [[layer(1), layer(2)], { rules: [lists("concat", { path })] }];
  const [joined, replaced] = [[1, 2], [2]];
  gives("deepmerge", [
    ["a path starts at the top", concatAt("a"), { a: joined, b: { a: replaced, "*": replaced } }],
    ["a rule holds below", concatAt("b"), { a: replaced, b: { a: joined, "*": joined } }],
    ["* is one step", concatAt("*.a"), { a: replaced, b: { a: joined, "*": replaced } }],
    ["** is any number, none too", concatAt("**.a"), { a: joined, b: { a: joined, "*": replaced } }],
    ['["*"] is the key', concatAt('b["*"]'), { a: replaced, b: { a: replaced, "*": joined } }],
    [
      "the later rule wins, option by option",
      [
        [{ a: { l: [1], n: 1 } }, { a: { l: [1], n: 2 } }],
        {
          rules: [
            lists("concat", { path: "a.l" }),
            lists("union", { path: "a" }),
            { path: "**", conflict_strategy: "first", list_merge_strategy: null },
          ],
        },
      ],
      { a: { l: [1], n: 1 } },
    ],
  ]);
  refuses("deepmerge", [
    ...[
      ["a..b", 3],
      ["a.", 3],
      ["a[0]", 3],
      ['a["b', 5],
      ["a[*", 4],
      ["a b", 2],
      ["a*", 2],
    ].map(([path, column]) => [
      `the path ${JSON.stringify(path)}`,
      [[], { rules: [{ path }] }],
      "options.rules[0].path",
      `column ${column}`,
    ]),
    ["a rule without a path", [[], { rules: [{ null_strategy: "ignore" }] }], "options.rules[0] needs a path"],
    ["rules in a rule", [[], { rules: [{ path: "a", rules: [] }] }], "options.rules[0].rules is not an option"],
  ]);
});

describe("options", () => {
  gives("deepmerge", [
    ["null takes the default", [[[1], [2]], lists(null)], [2]],
    ["a map serves", [[[1], [2]], typed("map(string)", lists("concat"))], [1, 2]],
  ]);
  refuses("deepmerge", [
    ["a wrong name, with the nearest first", [[], { nul_strategy: "delete" }], "use one of null_strategy,"],
    ["a wrong word, with the nearest first", [[], lists("unoin")], 'one of "union",'],
    [
      "a wrong word beside an unknown",
      [unknown(), { null_strategy: unknown(), ...lists("x") }],
      "options.list_merge_strategy",
    ],
    ["options that are not a map", [[], "concat"], "options must be a map,"],
  ]);
});

describe("unknowns", () => {
  const id = present("string");
  const arn = present("string", { prefix: "arn:" });
  gives("deepmerge", [
    ["concat keeps the length", [[["a"], [id]], lists("concat")], ["a", id]],
    [
      "union cannot, if it may be a repeat",
      [[list("a"), typed("list(string)", [id])], lists("union")],
      present("list(string)"),
    ],
    ["but can, if its prefix rules that out", [[["a"], [arn]], lists("union")], ["a", arn]],
    ["values inside known identities", [[[{ name: "a" }], [{ name: "a", id }]], byName], [{ name: "a", id }]],
    [
      "it may be a marker",
      [[{ a: { b: 1 }, c: 1 }, { a: { b: id } }], { knockout_prefix: "!" }],
      { a: unknown(), c: 1 },
    ],
    ["unless its prefix rules that out", [[{ b: 1 }, { b: arn }], { knockout_prefix: "!" }], { b: arn }],
    ["it may be a null that deletes", [[{ a: 1 }, { a: unknown("string") }], { null_strategy: "delete" }], unknown()],
    ["a conflict that only may be is no error", [[{ a: id }, { a: "x" }], { conflict_strategy: "abort" }], { a: "x" }],
    ["an option hides only what depends on it", [[{ l: [1], a: 1 }, { l: [2] }], lists(id)], { l: unknown(), a: 1 }],
  ]);
});
