// What a variable cannot judge. The rest of convert is compared with one, in the acceptance tests.
import { describe, expect, test } from "vitest";
import { Problems } from "../../src/errors/problem.ts";
import { saidBy } from "../../src/errors/wording.ts";
import { tryConform } from "../../src/typeexpr/conform.ts";
import { parseConstraint } from "../../src/typeexpr/parse.ts";
import { gives, refuses } from "../support/tables.ts";
import { dataOf, errorOf, present, toData, toValue, typed, unknown } from "../support/values.ts";

const SERVICE = "object({ name = string, port = optional(number, 80) })";

describe("convert", () => {
  gives("convert", [
    ["drops extra attributes", [{ name: 1, x: 1 }, SERVICE], { name: "1", port: 80 }],
    [
      "or keeps them",
      [[{ name: "a", x: 1 }], `list(${SERVICE})`, { extra_attributes: "keep" }],
      typed("list(any)", [{ name: "a", port: 80, x: 1 }]),
    ],
    ["takes quoted names", [{}, 'object({ "a.b/c" = optional(bool, true) })'], { "a.b/c": true }],
    ["gives an unknown its type", [{ name: unknown() }, SERVICE], { name: unknown("string"), port: 80 }],
    [
      "knows that a default rules out null",
      [{ name: "a", port: unknown("number") }, SERVICE],
      { name: "a", port: present("number") },
    ],
    [
      "keeps the defaults known beside an unknown in a map",
      [typed("map(string)", { name: unknown("string") }), SERVICE],
      { name: unknown("string"), port: 80 },
    ],
    [
      "does not refuse a map for what unifying it might do",
      [
        typed("map(tuple([string]))", { a: [unknown("string")] }),
        "object({ a = tuple([number]), b = optional(set(bool), []) })",
      ],
      present("object({ a = tuple([number]), b = set(bool) })"),
    ],
    [
      "states no length that unifying a map might change",
      [
        typed("map(tuple([any, any]))", { a: [unknown(), unknown()] }),
        "object({ a = list(bool), b = optional(set(bool), []) })",
      ],
      present("object({ a = list(bool), b = set(bool) })"),
    ],
    [
      "gives no position to the elements of a set that holds an unknown",
      [typed("set(map(bool))", [{}, { a: unknown("bool") }]), "tuple([any, object({ b = optional(bool, true) })])"],
      present("tuple([any, object({ b = bool })])"),
    ],
    ["says nothing without the type", [1, unknown("string")], unknown()],
  ]);
  refuses("convert", [
    ["every problem at once", [[{ port: "x" }, 1], `list(${SERVICE})`], "3 places", "[0].port:", "[0].name:", "[1]:"],
    [
      "an extra attribute, if asked",
      [{ name: "a", prot: 1 }, SERVICE, { extra_attributes: "error" }],
      "prot",
      '"port"',
    ],
    ["a null type", [1, null], "type must be a string"],
  ]);

  test("lists only the first 20 problems", async () => {
    const error = await errorOf("convert", Array(25).fill("x"), "list(number)");
    expect(error).toMatch(/\[19\]: [^\n]*\n- and 5 more$/);
  });
});

describe("type text", () => {
  const clean = "object({\n  a = optional(string, <<-EOT\n    x\n    EOT\n  )\n  b = optional(list(number), [1])\n})\n";
  gives(
    "convert",
    Object.entries({
      "as it is": clean,
      "with a byte-order mark": `\uFEFF${clean}`,
      "with CRLF": clean.replaceAll("\n", "\r\n"),
      "with tabs": clean.replaceAll("  ", "\t"),
      "with comments": `# a\n/* b\n*/${clean.replace("({", "({ // c")}# d`,
      "with trailing commas": clean.replace("[1])", "[1,],),").replace("})", "},)"),
      "with colons": clean.replaceAll(" =", ":"),
    }).map(([title, text]) => [`reads ${title}`, [{}, text], { a: "x\n", b: typed("list(number)", [1]) }]),
  );
  refuses(
    "convert",
    [
      ["", "line 1, column 1: expected a type"],
      ["list(strnig)", 'column 6: expected a type, not "strnig"; use one of string,'],
      ['"string"', "without quotes"],
      ["object({\r\n  a = string b = bool })", 'line 2, column 14: expected ",", a new line or "}"'],
      ["list(string", 'column 12: expected ")"'],
      ["list(optional(string))", "only for the attributes of an object"],
      ["object({ a = bool, a = bool })", '"a" is repeated'],
      ['object({ a = optional(number, "x") })', "column 31: expected a default of the attribute's type"],
      ["object({ a = optional(string, var.x) })", "expected a constant"],
      ['object({ a = optional(string, "${x}") })', "not a template"],
      ["string /*", "*/"],
      ["string string", "expected the end"],
    ].map(([text, part]) => [JSON.stringify(text), [null, text], part]),
  );
});

describe("the problems of a conversion, as data", () => {
  function outcome(data) {
    const problems = new Problems();
    return { problems, value: tryConform(toValue(data), parseConstraint(`map(${SERVICE})`), "error", problems) };
  }

  test("each leads to something that was written, and does not repeat its path", () => {
    const { problems } = outcome({ web: { name: "a", port: "x", prot: 1 }, api: {} });
    expect(problems.kept.map((problem) => [problem.code, problem.path, saidBy(problem)])).toEqual([
      ["wrong type", ["web", "port"], "a number is required, and this string is not one"],
      ["extra key", ["web", "prot"], 'the type has no such attribute (the nearest name is "port")'],
      ["missing keys", ["api"], 'the attribute "name" is required'],
    ]);
  });

  test("those that are not kept are counted", () => {
    const { problems } = outcome(Object.fromEntries(Array.from({ length: 10_005 }, (_, i) => [`k${i}`, {}])));
    expect([problems.kept.length, problems.count]).toEqual([10_000, 10_005]);
  });

  test("without any, there is the value", () => {
    expect(toData(outcome({ web: { name: 1 } }).value)).toEqual({ web: { name: "1", port: 80 } });
  });
});

describe("type_of", () => {
  gives("type_of", [
    [
      "sorts, and quotes what is no name",
      [{ b: [1, null], a: typed("set(bool)", []), "x y": "" }],
      'object({a=set(bool),b=tuple([number,any]),"x y"=string})',
    ],
    ["knows the type of a typed unknown", [unknown("map(string)")], "map(string)"],
    ["but not of an untyped one", [[unknown()]], present("string")],
  ]);

  test("gives text that convert reads back, whatever the keys", async () => {
    const value = { "": 1, "${a}": true, 'q"\\\n\b': "x", é: null, 1: [], optional: {} };
    expect(await dataOf("convert", value, await dataOf("type_of", value))).toEqual(value);
  });
});
