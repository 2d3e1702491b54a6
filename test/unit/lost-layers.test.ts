// Calls that would drop a layer or a list without a word.

import { describe, expect, test } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { errorOf, present, unknown } from "../support/values.ts";

const YAML = "kind: Pod\npassword: CANARY\n";
const JSON_TEXT = '{"password": "CANARY"}';

describe.each(["deepmerge", "explain"])("%s refuses a text as a layer", (name) => {
  test.each([
    ["before a map", [YAML, { a: 1 }], {}, "values[0]"],
    ["after a map", [{}, null, JSON_TEXT], {}, "values[2]"],
    ["beside another text", [YAML, JSON_TEXT], {}, "values[0]"],
    ["over a string", ["a", YAML], {}, "values[1]"],
    ["under an empty object", [JSON_TEXT, "{}"], {}, "values[0]"],
    ["with comments", ['// ours\r\n{"a": 1}', { a: 2 }], {}, "values[0]"],
    ["with an alias to another file", ["a: *x\nb: 1", { a: 2 }], {}, "values[0]"],
    ["under a preset", [YAML, { a: 1 }], { preset: "kubernetes", names: ["pod.yaml", "patch"] }, "pod.yaml"],
    ["under a rule below the top", [YAML, JSON_TEXT], { rules: [{ path: "a", embedded: "yaml" }] }, "values[0]"],
    ["beside an unknown and a map", [YAML, unknown("string"), { a: 1 }], {}, "values[0]"],
  ])("%s", async (_title, layers, options, blamed) => {
    const error = await errorOf(name, layers, options);
    for (const part of [`${blamed} is`, "merge_yaml", "merge_json", "load"]) expect(error).toContain(part);
    expect(error).not.toContain("CANARY");
  });
});

describe("deepmerge takes a text as a layer", () => {
  gives("deepmerge", [
    ["alone", [[null, YAML]], YAML],
    ["twice", [[YAML, YAML]], YAML],
    ["after texts that hold nothing", [["", "{}", " { }\n", JSON_TEXT]], JSON_TEXT],
    ["if it is empty", [["{}", { a: 1 }]], { a: 1 }],
    ["if it is one line of YAML", [["a: 1\n", "{b: 2}"]], "{b: 2}"],
    ["if it is no map", [["- a: 1\n- b", "echo a: b\necho c\n"]], "echo a: b\necho c\n"],
    ["below the top", [[{ a: YAML }, { a: JSON_TEXT }]], { a: JSON_TEXT }],
    ["under embedded", [['{"a":1}', '{"b":2}'], { rules: [{ path: "", embedded: "json" }] }], '{"a":1,"b":2}'],
    ["under a resolver", [[YAML, JSON_TEXT], { rules: [{ path: "**", resolver: "(a) => a" }] }], YAML],
    ["under conflict_strategy", [[YAML, JSON_TEXT], { conflict_strategy: "last" }], JSON_TEXT],
    ["under a rule's", [[YAML, JSON_TEXT], { rules: [{ path: "", conflict_strategy: "first" }] }], YAML],
    ["under type_mismatch_strategy", [[YAML, {}], { type_mismatch_strategy: "complex_wins" }], {}],
    [
      "as an element of a list",
      [[YAML, JSON_TEXT], { rules: [{ path: "", as_list: true, list_merge_strategy: "concat" }] }],
      [YAML, JSON_TEXT],
    ],
    ["after an unknown that may equal it", [[present("string"), YAML]], YAML],
  ]);
});

describe("merge", () => {
  const concat = { list_merge_strategy: "concat" };
  refuses("merge", [
    ["a text", [YAML, {}], "values[0]", "merge_yaml", "merge_json", "load"],
    ["a text of one line", [{}, "a: 1"], "values[1]", "merge_yaml"],
    ["options", [{ a: [1] }, { a: [2] }, concat], "values[2]", "deepmerge([a, b], { list_merge_strategy = ... })"],
    ["options after a null", [null, { a: 1 }, { conflict_strategy: "error", rules: [] }], "deepmerge(["],
  ]);
  gives("merge", [
    ["options alone", [concat], concat],
    ["options of any function", [{ separator: "/" }, concat], { separator: "/", ...concat }],
    ["parts of a rule", [{ path: "a", inherit: false }, concat], { path: "a", inherit: false, ...concat }],
    ["a strategy that overrides one", [{ a: 1, list_merge_strategy: null }, concat], { a: 1, ...concat }],
    ["a strategy beside other data", [{ a: 1 }, { ...concat, b: 2 }], { a: 1, b: 2, ...concat }],
    ["a word of another tool", [{ a: 1 }, { conflict_strategy: "retry" }], { a: 1, conflict_strategy: "retry" }],
    ["options without a strategy", [{ a: 1 }, { rules: [] }], { a: 1, rules: [] }],
    ["an unknown that may have the strategy", [{ a: 1 }, present("map(string)"), concat], present("any")],
  ]);
});

describe("a wildcard in merge_keys", () => {
  const by = (...merge_keys) => ({ list_merge_strategy: "merge_by_key", merge_keys });
  const lists = [{ l: [{ a: { id: 1 } }] }, { l: [{ b: { id: 2 } }] }];
  refuses("deepmerge", [
    ["in a path", [lists, by("*.id")], "merge_keys", '"*.id"', "wildcard"],
    ["alone", [lists, by("*")], "merge_keys", "wildcard"],
    ["beside a key", [lists, by("name", "**.id")], '"**.id"'],
    ["without a list strategy", [lists, { merge_keys: ["*.id"] }], "wildcard"],
  ]);
  gives("deepmerge", [
    [
      "a real key, beside a list of strings",
      [
        [
          { l: [{ "*": 1, a: 1 }], args: ["x"] },
          { l: [{ "*": 1, b: 2 }], args: ["y"] },
        ],
        by("*"),
      ],
      { l: [{ "*": 1, a: 1, b: 2 }], args: ["y"] },
    ],
    ["equal lists", [[lists[0], lists[0]], by("*.id")], lists[0]],
    ["an empty earlier list", [[{ l: [] }, lists[1]], by("*.id")], lists[1]],
    ["lists that are appended", [lists.map(({ l }) => l), by("*.id")], lists.flatMap(({ l }) => l)],
    ["lists that are to be replaced", [lists, { ...by("*.id"), list_merge_strategy: "replace" }], lists[1]],
  ]);
});
