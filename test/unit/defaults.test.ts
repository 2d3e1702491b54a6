import { describe, expect, test } from "vitest";
import { nodesAlong, writtenAs } from "../../src/cty/nodes.ts";
import { mapMembers } from "../../src/cty/rebuild.ts";
import { fillDefaults } from "../../src/defaults/fill.ts";
import { parsePath } from "../../src/paths/parse.ts";
import { many, wide } from "../support/over-limit.ts";
import { gives, refuses } from "../support/tables.ts";
import { dataOf, errorOf, present, toValue, typed, unknown } from "../support/values.ts";

const sites = (data) => typed("map(object({port=number,tls=object({on=bool,ca=string})}))", data);

describe("defaults", () => {
  gives("defaults", [
    [
      "what is set wins, however empty",
      [
        { a: false, b: 0, c: "", d: [] },
        { a: true, b: 1, c: "x", d: [1] },
      ],
      { a: false, b: 0, c: "", d: [] },
    ],
    [
      "nulls and missing keys are filled",
      [
        { a: null, b: {} },
        { a: 1, b: { c: 2 }, d: [3] },
      ],
      { a: 1, b: { c: 2 }, d: [3] },
    ],
    [
      "names apply before the star",
      [{ b: {} }, { a: { x: 1 }, "*": { x: 2, y: 2 } }],
      { a: { x: 1, y: 2 }, b: { x: 2, y: 2 } },
    ],
    ["a mapping applies to each element of a sequence", [[{}, null], { a: 1 }], [{ a: 1 }, { a: 1 }]],
    [
      "a literal applies to each element of a map",
      [typed("map(string)", { a: null }), 1],
      typed("map(string)", { a: "1" }),
    ],
    ["but not of an object", [{ a: null }, 1], { a: null }],
    [
      "a map of literals is filled by key",
      [typed("map(number)", { a: 1 }), { a: 0, b: 2 }],
      typed("map(number)", { a: 1, b: 2 }),
    ],
    [
      "a map of objects keeps its type, and null objects are built",
      [sites({ a: { port: null, tls: null } }), { port: "80", tls: { on: true } }],
      sites({ a: { port: 80, tls: { on: true, ca: null } } }),
    ],
    ["a null collection with a default for each is empty", [sites(null), { port: 80 }], sites({})],
    ["a null collection takes a whole default", [typed("set(string)", null), [1, 1]], typed("set(string)", ["1"])],
    ["a null collection without a default stays null", [{ a: sites(null) }, {}], { a: sites(null) }],
    ["a default loses its stars", [{}, { a: { "*": { x: 1 }, b: { "*": 1 } } }], { a: { b: {} } }],
    ["another shape is left alone", [{ a: "x" }, { a: { b: 1 } }], { a: "x" }],
    ["fill_nulls", [{ a: null }, { a: 1, b: 1 }, { fill_nulls: "false" }], { a: null, b: 1 }],
    [
      "create_objects",
      [{ a: null }, { a: { x: 1 }, b: { x: 1 }, c: 1 }, { create_objects: false }],
      { a: null, b: null, c: 1 },
    ],
    [
      "extras can be dropped",
      [{ a: 1, b: 1, t: { x: 1 } }, { a: null, t: {} }, { extra_attributes: "drop" }],
      { a: 1, t: { x: 1 } },
    ],
    [
      "an unknown leaves its siblings known",
      [{ a: unknown("string") }, { a: "x", b: 1 }],
      { a: present("string"), b: 1 },
    ],
    ["a default that may be null leaves a null's type open", [[1, null], unknown("string")], [1, unknown()]],
    [
      "an unknown default matters only where it is used",
      [{ a: 1 }, { a: unknown(), b: present("bool") }],
      { a: 1, b: present("bool") },
    ],
  ]);
  refuses("defaults", [
    [
      "an extra key, with the nearest name",
      [{ web: { prot: 1 } }, { "*": { port: 1, host: 1 } }, { extra_attributes: "error" }],
      "web.prot",
      '"port"',
    ],
    ["a default that does not convert", [{ a: [typed("number", null)] }, { a: "x" }], "a[0]", "number"],
    ["an option that is no bool", [{}, {}, { fill_nulls: "maybe" }], "options.fill_nulls"],
  ]);
});

describe("a default for a typed map of objects", () => {
  const DISKS = "map(object({gb=number,kind=string}))";
  const data = { gb: 100, kind: "ssd" };
  const disks = typed(DISKS, { data });
  const root = { gb: 20 };

  refuses("defaults", [
    [
      "one that may be an entry, and shows both ways to say it",
      [{ vm: disks }, { vm: { root } }],
      "at vm, ",
      'write { root = ..., "*" = {} } for an entry',
      'or { "*" = { root = ... } } for each element',
    ],
    ["the same for an empty map", [typed(DISKS, {}), { root }], "ambiguous"],
    ["and for a null one", [typed(DISKS, null), { root }], "ambiguous"],
    [
      "several such entries",
      [disks, { "a b": root, b: root, c: root, d: root }],
      '{ "a b" = ..., b = ..., c = ..., ...',
    ],
    [
      "one whose values are unknown, but not their keys",
      [disks, { root: present("object({gb=number})") }],
      "ambiguous",
    ],
  ]);

  test.each([
    ["the map has that key", { data: root }, { data }],
    ["a key is an attribute", { root, gb: 1 }, { data: { ...data, root } }],
    ["a value has another key", { root: { gb: 1, x: 1 } }, { data: { ...data, root: { gb: 1, x: 1 } } }],
    ["a value is empty", { root, tags: {} }, { data: { ...data, root, tags: {} } }],
    ["a value is no map", { root, on: true }, { data: { ...data, root, on: true } }],
    ["a value may prove null", { root: unknown("object({gb=number})") }, { data: { ...data, root: "?" } }],
    ["it is empty", {}, { data }],
  ])("is not ambiguous where %s", async (_title, fallback, result) => {
    expect(await dataOf("defaults", disks, fallback)).toEqual(result);
  });

  test("is not ambiguous where it is not applied, or where the elements are no objects", async () => {
    expect(await dataOf("defaults", typed(DISKS, null), { root }, { create_objects: false })).toBe(null);
    expect(await dataOf("defaults", typed(`map(${DISKS})`, { vm: { root: data } }), { root })).toEqual({
      vm: { root: data },
    });
    expect(await dataOf("defaults", typed("map(list(object({gb=number})))", { vm: [root] }), { root })).toEqual({
      vm: [{ gb: 20, root }],
    });
  });

  test("gets advice that works where the map is inside a list", async () => {
    const message = await errorOf("defaults", [disks], { root });
    expect(message).toContain('{ "*" = { root = ..., "*" = {} } } for an entry');
    expect(message).toContain('{ "*" = { "*" = { root = ... } } } for each element');
    expect(await dataOf("defaults", [disks], { "*": { root, "*": {} } })).toEqual([{ data, root }]);
    expect(await dataOf("defaults", [disks], { "*": { "*": { root } } })).toEqual([{ data: { ...data, root } }]);
    expect(await errorOf("defaults", [disks], { "*": { root } })).toContain('write { root = ..., "*" = {} } for');
  });
});

describe("defaults, with keep_absent", () => {
  const block = { on: true };
  const nulls = { o: typed("object({on=bool})", null), m: sites(null), l: typed("list(object({on=bool}))", null) };
  const rows = [
    ["a missing block stays missing", { a: {} }, { a: block, b: block, c: {}, d: { "*": block } }, { a: block }],
    ["a null stays null", { a: null }, { a: block }, { a: null }],
    ["and keeps its type", nulls, { o: block, m: { port: 80 }, l: { "*": block } }, nulls],
    ["so does a null element", [null, {}], block, [null, block]],
    ["and the value itself", null, block, null],
    ["other defaults are filled in", { a: null }, { a: 1, b: [block], c: null }, { a: 1, b: [block], c: null }],
    ["it holds at every depth", { a: { x: {} } }, { a: { "*": { n: 1, b: block } } }, { a: { x: { n: 1 } } }],
    ["the default by name decides", { b: null }, { a: block, b: block, "*": 1 }, { b: null }],
    ["an unknown map is not built", {}, { a: present("map(string)") }, {}],
    ["an unknown string is filled in", {}, { a: unknown("string") }, { a: unknown("string") }],
    ["a default that may be a map hides the keys", { x: {} }, { x: { a: unknown() } }, { x: unknown() }],
    ["but not if the key is there", { a: null, b: 1 }, { a: unknown(), b: unknown() }, { a: unknown(), b: 1 }],
  ];
  gives(
    "defaults",
    rows.map(([title, value, fallback, result]) => [title, [value, fallback, { keep_absent: true }], result]),
  );
  gives("defaults", [
    ["it wins over create_objects", [{}, { a: block }, { keep_absent: true, create_objects: false }], {}],
  ]);
});

describe("the limit on what defaults add", () => {
  const elements = many(2000, () => ({}));

  test("a call that adds exactly the limit is accepted", () => {
    // Sending two million values over the wire would take seconds.
    const options = { fill_nulls: true, create_objects: true, keep_absent: false, extra_attributes: "keep" };
    const filled = fillDefaults(toValue(elements), toValue({ "*": wide(1000) }), options);
    expect(filled.items.at(-1).entries.size).toBe(1000);
  });

  test("keys that keep_absent leaves out do not count", async () => {
    const blocks = Object.fromEntries(many(1100, (i) => [`k${i}`, {}]));
    expect(await dataOf("defaults", elements, { "*": blocks }, { keep_absent: true })).toEqual(elements);
  });
});

describe("prune", () => {
  gives("prune", [
    [
      "removes nulls at every depth",
      [{ a: null, b: [null, { c: null }], d: false, e: "" }],
      { b: [{}], d: false, e: "" },
    ],
    ["and what becomes empty, if asked", [{ a: { b: [null] }, c: 0 }, { empty: true }], { c: 0 }],
    ["never the value itself", [[[]], { empty: true }], []],
    ["not even a null", [typed("string", null)], typed("string", null)],
    ["a collection of one type stays one", [typed("set(string)", ["a", null])], typed("set(string)", ["a"])],
    ["one of several types does not", [typed("list(object({a=bool}))", [{ a: null }, { a: true }])], [{}, { a: true }]],
    ["an unknown that cannot be null stays", [{ a: present("string"), b: null }], { a: present("string") }],
    ["one that may be hides its container only", [{ a: { b: unknown("string") }, c: 1 }], { a: unknown(), c: 1 }],
  ]);
});

describe("keep_absent by path", () => {
  const blocks = { "*": { pim: { timers: { hello: 30 } }, log: { on: true } } };
  const [pim, log] = [blocks["*"].pim, blocks["*"].log];
  const at = (keep_absent) => ({ keep_absent });
  const hosts = [{ name: "a" }, { name: "b" }];
  const onlyLast = [
    { name: "a", pim, log },
    { name: "b", log },
  ];

  gives("defaults", [
    ["leaves out that block, and builds the others", [{ a: {} }, blocks, at(["*.pim"])], { a: { log } }],
    ["builds inside a block that is there", [{ a: { pim: {} } }, blocks, at(["**.pim"])], { a: { pim, log } }],
    ["keeps a null", [{ a: { pim: null, log: null } }, blocks, at(["a.pim"])], { a: { pim: null, log } }],
    ["holds inside a block that is built", [{ a: null }, blocks, at(["**.timers"])], { a: { pim: {}, log } }],
    [
      "also for a typed null",
      [typed("object({ tls = object({ on = bool }), n = number })", null), { tls: { on: true }, n: 1 }, at(["tls"])],
      { tls: typed("object({ on = bool })", null), n: 1 },
    ],
    [
      "and for a default that is converted",
      [typed("map(map(string))", null), { a: { x: 1 }, b: { x: 2 } }, at(["a"])],
      typed("map(map(string))", { b: { x: "2" } }),
    ],
    [
      "a default that is no map is still filled in",
      [{}, { port: 80, l: [{ a: {} }] }, at(["port", "l", "**.a"])],
      { port: 80, l: [{ a: {} }] },
    ],
    ["a single path needs no list", [{ a: {} }, blocks, at("a.pim")], { a: { log } }],
    ["a path may be a list of keys", [{ "a.b": {} }, blocks, at([["a.b", "pim"]])], { "a.b": { log } }],
    ["a list holds several paths, and is not one", [{ a: {} }, blocks, at(["a", "pim"])], { a: { pim, log } }],
    ["an empty list names nothing", [{ a: {} }, blocks, at([])], { a: { pim, log } }],
    ['"true" is still a bool', [{ a: {} }, blocks, at("true")], { a: {} }],
    ['and so is "false"', [{}, { false: {} }, at("false")], { false: {} }],
    ["a key named * is no wildcard", [{ a: {} }, blocks, at(['["*"].pim'])], { a: { pim, log } }],
    ["a position", [hosts, blocks, at(["[-1].pim"])], onlyLast],
    ["a selector", [hosts, blocks, at(["[name=b].pim"])], onlyLast],
    [
      "a JSON Pointer",
      [{ l: hosts, m: { 1: {} } }, { "*": blocks }, at(["/l/1/pim", "/m/1/log"])],
      { l: onlyLast, m: { 1: { pim } } },
    ],
    [
      "an unknown path hides only the maps that lack a block",
      [{ a: { pim, log: {} }, b: { log }, c: { pim } }, blocks, at(["c.log", unknown("string")])],
      { a: { pim, log }, b: present(), c: { pim } },
    ],
    [
      "so does an unknown option",
      [{ a: {}, b: { pim, log } }, blocks, at(unknown())],
      { a: present(), b: { pim, log } },
    ],
    ["an unknown name hides what a selector picks", [[{ name: unknown() }], blocks, at(["[name=b].pim"])], present()],
  ]);

  refuses("defaults", [
    ["a misspelt bool", [{}, {}, at("True")], "options.keep_absent must be true, false or a list of paths"],
    ["a map", [{}, {}, at({ pim: true })], "not a map"],
    ["a malformed path, even beside an unknown one", [{}, {}, at([unknown(), "a..b"])], "keep_absent[1]", "column 3"],
    ["a null among the paths", [{}, {}, at([null])], "keep_absent[0]"],
  ]);
});

describe("places, for load", () => {
  /** Gives each part of the data its own path as the name of its text. */
  function placed(name, value) {
    const members = mapMembers(value, (member, step) => placed(`${name}.${step}`, member));
    return writtenAs(members, { text: { name, content: "", isValueLayer: true }, offset: 0 });
  }
  const filled = (data, defaults, keep_absent = false) => {
    const options = { fill_nulls: true, create_objects: true, keep_absent, extra_attributes: "keep" };
    return fillDefaults(placed("data", toValue(data)), placed("defaults", toValue(defaults)), options);
  };
  const placesAlong = (value, ...steps) => nodesAlong(value, steps).map(({ written }) => written?.text.name);

  test("a rebuilt container keeps its own, and what is built has the default's", () => {
    const result = filled({ l: [{}] }, { l: { "*": { tls: { days: 9, pim: {}, "*": 1 } } } }, [
      parsePath("**.pim", { name: "" }),
    ]);
    const tls = "defaults.l.*.tls";
    expect(placesAlong(result, "l", 0, "tls", "days")).toEqual(["data", "data.l", "data.l.0", tls, `${tls}.days`]);
  });

  test.each([
    ["object({ a = list(string) })", { a: [1] }],
    ["map(list(string))", { a: [1] }],
    ["map(list(string))", { a: [1], "*": [] }],
  ])("so has what fills a null %s", (type, fallback) => {
    const result = filled({ n: typed(type, null) }, { n: fallback });
    expect(placesAlong(result, "n", "a", 0)).toEqual(["data", "defaults.n", "defaults.n.a", "defaults.n.a.0"]);
  });

  test("a selector of keep_absent that fits two elements names their list", () => {
    const paths = [parsePath("l[k=a].tls", { name: "" })];
    expect(() => filled({ l: [{ k: "a" }, { k: "a" }] }, { l: { tls: {} } }, paths)).toThrow(
      /^data\.l: l\[0\] and l\[1\]/,
    );
  });

  test("a mistake in the defaults names the place of the default, and the path in the data", () => {
    const disks = typed("map(object({ gb = number }))", {});
    expect(() => filled({ d: disks }, { d: { root: { gb: 1 } } })).toThrow(/^defaults\.d: at d, .* ambiguous/);
    const ports = typed("list(number)", null);
    expect(() => filled({ p: ports }, { p: [1, "x"] })).toThrow(/^defaults\.p\.1: .* at p\[1\]/);
  });
});
