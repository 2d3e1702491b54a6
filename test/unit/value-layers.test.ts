// Values as layers of merge_yaml and merge_json, and how they are written.

import { describe } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown } from "../support/values.ts";

const lines = (...all) => `${all.join("\n")}\n`;
const AMBIGUOUS = ["no", "On", "y", "~", "", "1.10", "0755", "1e3", "e5", "1_000", "1:30", "2024-01-01", "<<", "="];
const PLAIN = ["nginx:1.2", "10.0.0.1/8", "1.2.3", "e2-small", "--flag=a,b", "500m", "it's", "a#b", "größe"];

describe("merge_yaml", () => {
  gives("merge_yaml", [
    [
      "a value goes over a text, which keeps its order and spelling",
      [["z: 'a'\non: { tag: v1, mode: 0755 }", { a: "1", on: { tag: "v2" } }]],
      lines("z: 'a'", "on:", "  tag: v2", "  mode: 0755", 'a: "1"'),
    ],
    ["and a text over a value", [[{ a: "no", b: 1 }, "b: no"]], lines('a: "no"', "b: no")],
    ["what a reader could mistake is quoted", [[{ l: AMBIGUOUS }]], lines("l:", ...AMBIGUOUS.map((s) => `  - "${s}"`))],
    ["and nothing else is", [[{ l: PLAIN }]], lines("l:", ...PLAIN.map((s) => `  - ${s}`))],
    ["the key << is no merge", [[{ "<<": { a: 1 } }]], lines('!!str "<<":', "  a: 1")],
    [
      "several lines are a block, where that can hold them",
      [[{ a: "x\ny\n", b: " x\ny", c: "x\n\n", d: "x\r\n" }]],
      lines("a: |", "  x", "  y", "b: |2-", "   x", "  y", "c: |+", "  x", "", 'd: "x\\r\\n"'),
    ],
    ["an accent cannot fuse with an escape", [[{ a: "\t\u0307" }]], lines('a: "\\t\\u0307"')],
    [
      "numbers keep every digit",
      [[[2n ** 64n - 1n, 1e21, typed("number", "0.12345678901234567890123"), -Infinity]]],
      lines("- 18446744073709551615", "- 1000000000000000000000", "- 0.12345678901234567890123", "- -.inf"),
    ],
    [
      "a set is a list, and a typed null is null",
      [[{ s: typed("set(string)", ["b", "a"]), t: typed("list(bool)", null), u: [], v: {} }]],
      lines("s:", "  - a", "  - b", "t: null", "u: []", "v: {}"),
    ],
    ["an empty list is a value", [[[]]], "[]\n"],
    ["a header stays", [["#cloud-config\na: 1", { b: 2 }]], lines("#cloud-config", "a: 1", "b: 2")],
    [
      "a value is one document of a stream",
      [["k: a\n---\nk: b", { k: "b", v: 1 }, { k: "c" }], { document_keys: ["k"] }],
      lines("k: a", "---", "k: b", "v: 1", "---", "k: c"),
    ],
    [
      "a resolver tells a value's string from the same word in a text",
      [["m: { a: no }", { m: { b: "no" } }], { rules: [{ path: "m", resolver: "(a, b) => ({ ...b, ...a })" }] }],
      lines("m:", '  b: "no"', "  a: no"),
    ],
    ["a list may replace a map if the caller says so", [["a: 1", [1]], { type_mismatch_strategy: "replace" }], "- 1\n"],
    ["an unknown makes the text unknown, even if it is overridden", [[{ a: [unknown()] }, "a: 1"]], present("string")],
    ["unknown strings may all prove null", [[[unknown("string")]]], present("string")],
  ]);

  refuses("merge_yaml", [
    ["a list of texts", [[["a: 1", "b: 2"]]], "documents[0]: this is a list of texts", "flatten()"],
    ["one with an optional layer", [[["a: 1", null]]], "flatten()"],
    ["one with an unknown text", [[["a: 1", unknown("string")]]], "flatten()"],
    ["one under any strategy", [[["a: 1"]], { type_mismatch_strategy: "replace" }], "flatten()"],
    ["a list over a map", [["a: 1", [{ b: 1 }]]], "documents[1] is a list, but documents[0] is a map", "flatten()"],
    ["an empty list over a map", [[{ a: 1 }, "b: 1", []]], "documents[2] is a list", "flatten()"],
    ["a map over a list", [[[{ b: 1 }], "a: 1"], { names: ["extra"] }], "extra is a list, but documents[1] is a map"],
    ["a list under a preset", [["kind: A", [{ kind: "A" }]], { preset: "kubernetes" }], "flatten()"],
    ["a file name under a value", [["values.yaml", { a: 1 }]], "documents[0]", "file()"],
    ["a mistake beside an unknown value", [[{ a: unknown() }, "a: ["]], "documents[1], line 1"],
    [
      "a conflict, with the name of the value",
      [["a: 1", { a: 2 }], { conflict_strategy: "abort", names: ["base.yaml", "computed"] }],
      "computed: a disagrees with the value in base.yaml:1:1",
    ],
    ["indent", [[{}], { indent: 2 }], "options.indent is not an option"],
  ]);
});

describe("merge_json", () => {
  gives("merge_json", [
    ["a value goes over a text", [['{"z": 1.10}', { a: "<b>&" }]], '{"z":1.10,"a":"<b>&"}'],
    [
      "indent lays out texts and values",
      [['{"l": [1.10, {}]}', { e: [] }], { indent: 1 }],
      '{\n "l": [\n  1.10,\n  {}\n ],\n "e": []\n}',
    ],
    [
      "but not a document inside a string",
      [[{ a: "[1]" }, { a: "[2]" }], { indent: "1", rules: [{ path: "a", embedded: "json" }] }],
      '{\n "a": "[2]"\n}',
    ],
    [
      "numbers keep every digit",
      [[[2n ** 53n + 1n, 2 ** -30, typed("number", "0.10"), typed("number", "1e400")]]],
      `[9007199254740993,0.000000000931322574615478515625,0.1,1${"0".repeat(400)}]`,
    ],
    ["an accent cannot fuse with an escape", [[{ "\n\u0301": "\n\u0301" }]], '{"\\n\\u0301":"\\n\\u0301"}'],
    ["an unknown indent makes the text unknown", [[{}], { indent: unknown("number") }], present("string")],
  ]);

  refuses("merge_json", [
    ["an infinite number", [[{ a: [Infinity] }]], "a[0] is infinite"],
    ...[9, -1, 1.5, true, "  ", [2]].map((indent) => [`the indent ${indent}`, [[{}], { indent }], "from 0 to 8"]),
  ]);
});
