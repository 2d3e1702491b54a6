// Relative references and spreads, in `interpolate` and in `load`.

import { describe, expect, test } from "vitest";
import { fillDefaults } from "../../src/defaults/fill.ts";
import { interpolateValue } from "../../src/interpolate/interpolate.ts";
import { many } from "../support/over-limit.ts";
import { gives, refuses } from "../support/tables.ts";
import { dataOf, errorOf, present, toData, toValue, typed, unknown, y } from "../support/values.ts";

const given = (variables, missing = null) => ({ variables, missing });
const inFile = (lines, options = {}) => [[lines.join("\n")], { names: ["a.yaml"], variables: {}, ...options }];

describe("a relative reference", () => {
  gives("interpolate", [
    [
      "starts at the map around it, and each further dot at the next, through lists",
      [y`{ n: 1, l: [[{ n: 2, m: { n: 3, x: ["%{.n}", ["%{..n}"], "%{...n}"] } }]] }`],
      y`{ n: 1, l: [[{ n: 2, m: { n: 3, x: [3, [2], 1] } }]] }`,
    ],
    [
      "takes any path, and Hiera's forms",
      [{ m: { "a.b": [{ k: 1 }], x: ['%{.["a.b"][k=1].k}', "%{ .'a.b'.0.k }", "%{lookup('.n')}"], n: 2 } }],
      { m: { "a.b": [{ k: 1 }], x: [1, 1, "2"], n: 2 } },
    ],
    [
      "does not see variables",
      [{ n: 1, x: "%{.n}", y: "%{.v}" }, given({ n: 2, v: 3 }, "keep")],
      { n: 1, x: 1, y: "%{.v}" },
    ],
    [
      "is filled in where it stands, before another copies it",
      [y`{ b: { n: 2, copy: "%{a}" }, a: { n: 1, x: "%{.n}" } }`],
      y`{ b: { n: 2, copy: { n: 1, x: 1 } }, a: { n: 1, x: 1 } }`,
    ],
    [
      "in a key starts at the key's own map",
      [y`{ web: { n: a, "%{.n}-%{.@key}": 1, x: "%{.a-web}" } }`],
      y`{ web: { n: a, a-web: 1, x: 1 } }`,
    ],
    [
      "@key is the map's key, or its list's",
      [y`{ shop: { k: "%{.@key}", apps: [[{ k: "%{.@key}/%{..@key}" }]] } }`],
      y`{ shop: { k: shop, apps: [[{ k: apps/shop }]] } }`,
    ],
    ["a real @key wins", [{ m: { "@key": 1, x: "%{.@key}" } }], { m: { "@key": 1, x: 1 } }],
    ["in quotes it is only a real one", [{ m: { x: '%{."@key"}' } }, given({}, "empty")], { m: { x: "" } }],
    [
      "@key is the key after its references",
      [y`{ first: "%{prod-db.k}", "%{env}-db": { k: "%{.@key}" } }`, given({ env: "prod" })],
      y`{ first: prod-db, prod-db: { k: prod-db } }`,
    ],
    [
      "a key may be made from a value that asks for @key",
      [y`{ web: { name: "%{.@key}", "%{.name}-db": 1 } }`],
      y`{ web: { name: web, web-db: 1 } }`,
    ],
    [
      "too many dots find nothing",
      [y`{ n: 1, x: "%{..n}", y: "%{.@key}" }`, given({}, "keep")],
      y`{ n: 1, x: "%{..n}", y: "%{.@key}" }`,
    ],
    [
      "an unknown hides only the strings that use it",
      [y`{ m: { n: "%{v}", x: "-%{.n}", k: "%{.@key}" } }`, given({ v: unknown("number") })],
      { m: { n: unknown("number"), x: present("string"), k: "m" } },
    ],
    [
      "a key of an unknown object may refer to that object",
      [{ m: present('object({ n = number, "%%{.n}" = bool })') }],
      { m: present() },
    ],
  ]);

  refuses("interpolate", [
    [
      "a slip, with the nearest name",
      [y`{ m: { name: a, x: "%{.nme}" } }`],
      "at m.x",
      "%{.nme} finds nothing below m",
      '"name"',
    ],
    ["too few dots", [y`{ n: 1, m: { x: "%{.n}" } }`], "at m.x", "start it with 2 dots"],
    ["no dot", [y`{ m: { n: 1, x: "%{n}", y: "%{@key}" } }`], "start it with one dot", "write %{.@key}"],
    ["the dots of a spread in front", [y`{ v: [1], l: ["%{...v}"] }`], "put the dots after the name"],
    ["a dot for a list", [y`{ n: 1, l: ["%{..n}"] }`], "more dots than there are maps", "one dot"],
    ["a string in no map", [["%{.n}"]], "more dots than there are maps"],
    ["the key of the top", [y`{ x: "%{.@key}" }`], "the top map"],
    ["dots alone", [y`{ m: { x: "%{.}", y: "%{...}", z: "%{::.x}" } }`], "3 places", "malformed"],
    ["a cycle", [y`{ m: { a: "%{.b}", b: "%{.a}" } }`], "m.a -> m.b -> m.a"],
    ["a key that needs its own name", [y`{ "%{s}": { k: "%{.@key}" }, s: '%{["%%{s}"].k}' }`], "cycle"],
  ]);
});

describe("one node at many paths", () => {
  test("an alias, and what a merge key copies, start from where they end up", async () => {
    const file = [
      "a: { n: 1, x: &x '%{.n}', deep: &deep { l: ['%{..n}', '%{.@key}'], '%{..n}': 0 } }",
      "b: { n: 2, x: *x, other: *deep }",
      "c: { n: 3, own: { <<: *deep } }",
    ];
    expect(await dataOf("load", ...inFile(file))).toEqual({
      a: { n: 1, x: 1, deep: { l: [1, "deep"], 1: 0 } },
      b: { n: 2, x: 2, other: { l: [2, "other"], 2: 0 } },
      c: { n: 3, own: { l: [3, "own"], 3: 0 } },
    });
  });

  test("so do a default and an inherited value", async () => {
    const file = [
      "defaults: { apps: { '*': { host: '%{.@key}.%{.zone}' } } }",
      "_templates: { base: { urls: ['%{.host}', '%{.more...}'], more: null } }",
      "apps: { a: { extends: _templates.base, zone: x }, b: { extends: apps.a, zone: z, more: [m] } }",
    ];
    const { apps } = await dataOf("load", ...inFile(file, { defaults_from: "defaults", extends_key: "extends" }));
    expect([apps.a.urls, apps.b.urls]).toEqual([["a.x"], ["b.z", "m"]]);
  });

  test("a node that needs itself at another path is no cycle", async () => {
    const file = ["a: { m: &m { x: '%{..n}' }, n: '%{b.m.x}' }", "b: { m: *m, n: 1 }"];
    expect((await dataOf("load", ...inFile(file))).a.m.x).toBe(1);
  });

  test("a cycle at one of its paths is reported there alone", async () => {
    const error = await errorOf(
      "load",
      ...inFile(["a: { m: &m { x: '%{..n}' }, n: 1 }", "b: { m: *m, n: '%{.m.x}' }"]),
    );
    expect(error).toMatch(/^1 problem:\n {2}a.yaml:2:13: .*b.m.x -> b.n -> b.m.x/);
  });

  test("a selector sees each copy of a list with its own values", async () => {
    const file = ["a: { n: p, l: &l [{ k: '%{..n}' }], x: '%{.l[k=p].k}' }", "b: { n: q, l: *l, x: '%{.l[k=q].k}' }"];
    expect(await dataOf("load", ...inFile(file))).toMatchObject({ a: { x: "p" }, b: { x: "q" } });
  });

  test("a default is a spread only where it ends up in a list", () => {
    const options = { fill_nulls: true, create_objects: true, keep_absent: false, extra_attributes: "keep" };
    const both = { "*": { "*": "%{v...}" } };
    const filled = fillDefaults(toValue({ m: { a: null }, l: [null, null] }), toValue(both), options);
    const result = interpolateValue(filled, { variables: toValue({ v: [1, 2] }), missing: "keep" });
    expect(toData(result)).toEqual({ m: { a: "%{v...}" }, l: [1, 2, 1, 2] });
  });

  test("one line that fails at many paths is one problem", async () => {
    const file = ["a: &a { m: { x: '%{..name}' } }", ...many(30, (i) => `k${i}: *a`)];
    expect(await errorOf("load", ...inFile(file))).toMatch(/^1 problem:\n {2}a.yaml:1:14: .*30 more paths/);
  });
});

describe("a spread", () => {
  const v = given({ v: ["x", "y"], none: null, empty: [], raw: ["%{v...}"], nested: [[1]] });
  const words = (kind, ...items) => typed(`${kind}(string)`, items);

  gives("interpolate", [
    ["gives the elements in its place", [["a", "%{v...}", "b", "%{ ::v ... }"], v], ["a", "x", "y", "b", "x", "y"]],
    ["null and an empty list give none", [["%{none...}", "%{empty...}"], v], []],
    ["goes one level deep, and does not read a variable's text", [["%{nested...}", "%{raw...}"], v], [[1], "%{v...}"]],
    [
      "may be relative, and of a list with spreads",
      [y`{ m: { all: ["%{.some...}", 3], some: ["%{..few...}", 2] }, few: [1] }`],
      y`{ m: { all: [1, 2, 3], some: [1, 2] }, few: [1] }`,
    ],
    ["a list stays a list", [words("list", "%{v...}", "x"), v], words("list", "x", "y", "x")],
    ["a set stays a set", [words("set", "%{v...}", "x"), v], words("set", "x", "y")],
    ["unless the elements differ in type", [words("list", "%{nested...}", "x"), v], [[1], "x"]],
    ["of a set gives its order", [["%{s...}"], given({ s: words("set", "b", "a") })], ["a", "b"]],
    [
      "positions count its elements",
      [
        { p: ["%{l[2]}", "%{l.3}", "%{l[-2]}", "%{l[-4]}", "%{l[4]}"], l: ["a", "%{v...}", "%{none...}", "b"] },
        { ...v, missing: "empty" },
      ],
      { p: ["y", "b", "y", "a", ""], l: ["a", "x", "y", "b"] },
    ],
    [
      "a selector sees its elements",
      [
        y`{ x: "%{all[k=a].n}%{all[k=b].n}", all: ["%{some...}", { k: b, n: "%{all[k=a].n}" }], some: [{ k: a, n: 1 }] }`,
      ],
      y`{ x: "11", all: [{ k: a, n: 1 }, { k: b, n: 1 }], some: [{ k: a, n: 1 }] }`,
    ],
    [
      "may name an element of its own list that it does not move",
      [y`{ l: [[1], "%{l[0]...}", "%{l[-1]...}", [2]] }`],
      y`{ l: [[1], 1, 2, [2]] }`,
    ],
    ["that finds nothing can stay", [["%{no...}", "a %{v...}"], { ...v, missing: "keep" }], ["%{no...}", "a %{v...}"]],
    ["or give no elements", [["a", "%{no...}"], given({}, "empty")], ["a"]],
    ["is no spread at the end of a JSON Pointer", [{ "a...": [1], l: ["%{/a...}"] }], { "a...": [1], l: [[1]] }],
    [
      "of an unknown list hides its own list, but not the positions around it",
      [{ l: ["a", "%{v...}", "b"], p: ["%{l[0]}", "%{l[1]}", "%{l[-1]}"] }, given({ v: unknown("list(string)") })],
      { l: present(), p: ["a", unknown(), "b"] },
    ],
    ["of unknown elements keeps the length", [["%{v...}"], given({ v: [unknown("string")] })], [unknown("string")]],
    ["unless they are in a set", [["%{v...}"], given({ v: words("set", "a", unknown("string")) })], present()],
    [
      "of an unknown string waits, since that may prove null",
      [["%{v...}"], given({ v: unknown("string") })],
      present(),
    ],
    [
      "is not what an unknown item is taken for, since a count may depend on the length of a list of ids",
      [{ ids: [unknown("string")] }],
      { ids: [unknown()] },
    ],
  ]);

  refuses("interpolate", [
    ["a map", [{ l: ["%{m...}"], m: {} }], "at l[0]", "a spread finds a map", "remove the three dots"],
    ["an unknown that is surely a string", [["%{v...}"], given({ v: present("string") })], "a spread finds a string"],
    [
      "one that is no whole item",
      [{ a: "%{v...}", l: ["-%{v...}"], "%{v...}": 1 }, v],
      "3 places",
      "a whole list item",
    ],
    ["a list in itself", [y`{ l: [1, "%{l...}"] }`], "l -> l[1] -> l"],
    ["a position that it would move", [y`{ l: ["%{l[1]...}", [1]] }`], "cycle"],
    [
      "a selector that two of its elements fit",
      [y`{ a: [{ k: 1 }], l: ["%{a...}", "%{a...}"], x: "%{l[k=1]}" }`],
      "l[0] and l[1]",
    ],
  ]);

  describe("in load", () => {
    const schema = "properties: { l: { items: { type: integer } } }";

    test("its elements keep their own lines, and those of a variable go by the item", async () => {
      const file = ["few:", "  - 1", "  - two", "l:", "  - '%{few...}'", "  - '%{v...}'", "  - four"];
      const error = await errorOf("load", ...inFile(file, { schema, variables: { v: ["three"] } }));
      expect(error.match(/a.yaml:\d+:\d+: l\[\d\]/g)).toEqual([
        "a.yaml:3:3: l[1]",
        "a.yaml:6:3: l[2]",
        "a.yaml:7:3: l[3]",
      ]);
    });

    test("a mistake after it has its own line", async () => {
      const file = ["l:", "  - '%{v...}'", "  - '%{nope}'"];
      expect(await errorOf("load", ...inFile(file, { variables: { v: [1, 2, 3] } }))).toContain("a.yaml:3:3: at l[1]");
    });

    test("a union does not see its elements, and a value layer has none", async () => {
      const layers = ["l: [a]", "l: ['%{v...}']", { l: ["%{w...}"], ids: [unknown("string")] }];
      const options = { list_merge_strategy: "union", variables: { v: ["a"], w: ["b"] } };
      expect(await dataOf("load", layers, options)).toEqual({ l: ["a", "a", "%{w...}"], ids: ["?"] });
    });
  });
});
