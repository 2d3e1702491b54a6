// The types and the order of the containers that a function builds.

import { describe, expect, test } from "vitest";
import { typeOf } from "../../src/cty/value.ts";
import { formatType } from "../../src/typeexpr/print.ts";
import { NULLS, SET_ORDERS, UNIFICATIONS } from "../support/conversions.ts";
import { many } from "../support/over-limit.ts";
import { gives, refuses } from "../support/tables.ts";
import { call, dataOf, errorOf, present, toData, typed, unknown } from "../support/values.ts";

const typeAfter = async (value, type) => formatType(typeOf(await call("convert", value, type))).replaceAll(" ", "");

describe("the one type for the elements of a list(any)", () => {
  test.each(UNIFICATIONS)("%s", async (_title, elements, type) => {
    if (type) expect(await typeAfter(elements, "list(any)")).toBe(`list(${type})`);
    else expect(await errorOf("convert", elements, "list(any)")).toContain("the top level");
  });

  test.each(NULLS)("a null that is %s gives any its type", async (_title, from, to, type) => {
    expect(await typeAfter(typed(from, null), to)).toBe(type);
  });
});

describe("the order of a set", () => {
  test.each(SET_ORDERS)("%s", async (_title, element, items) => {
    const asList = await call("convert", typed(`set(${element})`, items.toReversed()), `list(${element})`);
    expect(toData(asList)).toEqual(await dataOf("convert", items, `list(${element})`));
  });
});

describe("a rebuilt collection", () => {
  const set = (path, value) => [{ op: "set", path, value }];
  const ports = typed("map(number)", { a: 1, b: 2 });
  const records = typed("list(object({ a = number }))", [{ a: 1 }, { a: 2 }]);

  gives("patch", [
    [
      "stays one with an unknown of its type",
      [ports, set("a", unknown("number"))],
      typed("map(number)", { a: unknown("number"), b: 2 }),
    ],
    ["is an object with an unknown of another", [ports, set("a", unknown("bool"))], { a: unknown("bool"), b: 2 }],
    ["is unknown while an element may prove to have either", [ports, set("a", unknown())], present()],
    ["also for a part of an element", [records, set("[0].a", unknown())], present()],
    ["but not where the known parts differ", [records, set("[0]", { b: unknown() })], [{ b: unknown() }, { a: 2 }]],
    [
      "nor where two other elements differ",
      [ports, [...set("c", "x"), ...set("a", unknown())]],
      { a: unknown(), b: 2, c: "x" },
    ],
    [
      "is unknown with two unknowns, which may differ",
      [ports, [...set("a", unknown()), ...set("b", unknown())]],
      present(),
    ],
    ["keeps its type once it is empty", [ports, [{ op: "remove", path: "*" }]], typed("map(number)", {})],
  ]);

  test("keeps its keys where one and the same unknown leaves every element's type open", async () => {
    expect(await dataOf("patch", records, set("[*].a", unknown()))).toEqual([{ a: "?" }, { a: "?" }]);
  });

  gives("prune", [
    [
      "keeps its type while its length is unknown",
      [typed("list(string)", ["a", unknown("string")])],
      present("list(string)"),
    ],
    ["which a tuple cannot", [["a", unknown("string")]], present()],
    [
      "loses it where its elements come to differ",
      [typed("list(object({ a = number }))", [{ a: null }, unknown("object({ a = number })")])],
      present(),
    ],
  ]);
});

describe("edits of a set", () => {
  const words = (...items) => typed("set(string)", items);
  const users = (...items) => typed("set(object({ n = string, v = number }))", items);
  const add = (value) => ({ op: "add", path: "/-", value });
  const [ana, bo] = [
    { n: "ana", v: 1 },
    { n: "bo", v: 1 },
  ];

  gives("patch", [
    ["an addition is sorted in, once", [words("b"), [add("a"), add("b"), add("a")]], words("a", "b")],
    [
      "elements that become equal are one for the next operation",
      [
        users(ana, bo),
        [
          { op: "set", path: "[n=bo].n", value: "ana" },
          { op: "set", path: "[n=ana].v", value: 2 },
        ],
      ],
      users({ n: "ana", v: 2 }),
    ],
    [
      "what was removed can be added again",
      [users(ana, bo), [add(bo), { op: "remove", path: "[n=ana]" }, add(ana)]],
      users(ana, bo),
    ],
    [
      "unknowns are all kept",
      [words("a"), [add(unknown("string")), add(unknown("string"))]],
      words("a", unknown("string"), unknown("string")),
    ],
    ["an element of another type makes a tuple, in the set's order", [words("b"), [add("a"), add(1)]], ["a", "b", 1]],
    ["which an unknown element hides", [words("b", unknown("string")), [add(1)]], present()],
    [
      "elements that all change their type are still a set",
      [words("a", "b"), [{ op: "set", path: "[*]", value: 1 }]],
      typed("set(number)", [1]),
    ],
  ]);
});

describe("selectors into a list that is long enough to be indexed", () => {
  const hosts = many(30, (i) => ({ id: `h${i}` }));
  const check = (id) => ({ op: "test", path: `[id=${id}].id`, value: id });
  // The list is copied at its first edit, and indexed at the second selector after that.
  const indexed = [{ op: "replace", path: "[29].id", value: "h29" }, check("h3"), check("h4")];
  const after = (...operations) => [hosts, [...indexed, ...operations]];

  refuses("patch", [
    [
      "an id that an edit of every element has repeated",
      after({ op: "set", path: "[*].id", value: "x" }, check("x")),
      "[0] and [1]",
    ],
    ["an id that was removed", after({ op: "remove", path: "[id=h5]" }, check("h5")), "no element with that"],
  ]);

  test("find what was renamed, moved up or inserted many times at one place", async () => {
    const inserted = many(40, (i) => ({ id: `n${i}` }));
    const insertions = inserted.flatMap((value) => [{ op: "add", path: "/1", value }, check(value.id), check("h9")]);
    const renamed = [{ op: "set", path: "[id=h0].id", value: "first" }, check("first")];
    const result = await dataOf(
      "patch",
      ...after(...renamed, ...insertions, { op: "remove", path: "[id=h1]" }, check("h2")),
    );
    expect(result).toEqual([{ id: "first" }, ...inserted.toReversed(), ...hosts.slice(2)]);
  });
});
