import { describe } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown } from "../support/values.ts";

const numbers = (data) => typed("map(number)", data);
const proto = (value) => Object.fromEntries([["__proto__", value]]);

describe("merge", () => {
  gives("merge", [
    ["nothing is an empty object", [], {}],
    ["null layers are skipped", [null, { a: 1 }, typed("map(bool)", null)], { a: 1 }],
    ["mappings merge at every depth", [{ a: { b: { c: 1 } } }, { a: { b: { d: 2 } } }], { a: { b: { c: 1, d: 2 } } }],
    [
      "elsewhere the later wins",
      [
        { a: [1], b: 1, c: {} },
        { a: [], b: null, c: "" },
      ],
      { a: [], b: null, c: "" },
    ],
    ["any string is a key", [{ "": 1, ...proto({ a: 1 }) }, proto({ 1: 2 })], { "": 1, ...proto({ a: 1, 1: 2 }) }],
    ["maps of one type stay a map", [numbers({ a: 1 }), numbers({ b: 2 })], numbers({ a: 1, b: 2 })],
    ["maps of two types make an object", [numbers({ a: 1 }), typed("map(string)", { b: "2" })], { a: 1, b: "2" }],
    ["a map and an object make an object", [numbers({ a: 1 }), { b: 2 }], { a: 1, b: 2 }],
    [
      "what is not touched keeps its type",
      [{ s: typed("set(string)", ["a"]), n: typed("list(bool)", null) }, { x: 1 }],
      { s: typed("set(string)", ["a"]), n: typed("list(bool)", null), x: 1 },
    ],
  ]);
  refuses("merge", [
    ["a sequence", [[{ a: 1 }]], "values[0]", "...", "deepmerge"],
    ["a literal", [{}, 3], "values[1]", "a number"],
    ["an unknown that cannot be a mapping", [present("string")], "values[0]", "a string"],
  ]);
});

describe("merge with unknowns", () => {
  const id = present("string", { prefix: "i-" });
  gives("merge", [
    ["one that passes through keeps its refinements", [{ a: id }, { b: 1 }], { a: id, b: 1 }],
    ["a known literal that replaces one is known", [{ a: unknown() }, { a: 1 }], { a: 1 }],
    ["one beside a mapping leaves the other keys", [{ a: { b: 1 }, c: 1 }, { a: unknown() }], { a: unknown(), c: 1 }],
    [
      "an object that cannot be null has known keys",
      [{ a: 1, b: 1 }, present("object({b=string,c=bool})")],
      { a: 1, b: unknown("string"), c: unknown("bool") },
    ],
    ["an object that may be null hides the keys", [{ a: 1 }, unknown("object({b=string})")], unknown()],
    ["maps of one type have that type", [numbers({ a: 1 }), unknown("map(number)")], present("map(number)")],
  ]);
});

describe("mergo", () => {
  gives("mergo", [
    ["a mode may stand anywhere", ["append", { a: [1] }, null, { a: [1] }], { a: [1, 1] }],
    ["union beats append", [{ a: [1] }, { a: [1, 2] }, "union_lists", "append_lists"], { a: [1, 2] }],
    ["the last of the overrides counts", [{ a: 1 }, { a: 2 }, "no_override", "replace"], { a: 2 }],
    [
      "no_override keeps empty values",
      [{ a: false, b: 0, c: "", d: [] }, { a: true, b: 1, c: "x", d: [1] }, "no_override"],
      { a: false, b: 0, c: "", d: [] },
    ],
    [
      "no_override holds beside union",
      [{ a: 1, l: [1] }, { a: 2, l: [2] }, "no_override", "union"],
      { a: 1, l: [1, 2] },
    ],
    ["no_null_override", [{ a: 1 }, { a: null, b: null }, "no_null_override"], { a: 1, b: null }],
    [
      "gives objects, tuples and untyped nulls",
      [{ m: numbers({ a: 1 }), s: typed("set(string)", ["b", "a"]), n: typed("string", null) }],
      { m: { a: 1 }, s: ["a", "b"], n: null },
    ],
    [
      "appends sets as lists",
      [{ s: typed("set(number)", [2]) }, { s: typed("set(number)", [1, 2]) }, "append"],
      { s: [2, 1, 2] },
    ],
    ["a mapping may follow an unknown", [{ a: unknown(), b: 1 }, { a: { c: 1 } }], { a: unknown(), b: 1 }],
    ["modes alone give an empty object", ["union"], {}],
  ]);
  refuses("mergo", [
    ["no argument", [], "at least one"],
    [
      "a wrong mode, with the nearest first",
      [{}, "apend"],
      'values[1] is a string, so it must be one of the modes "append"',
    ],
    ["a list", [[]], "values[0]"],
  ]);
});
