import { describe, expect, test } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { dataOf, errorOf, present, typed, unknown, y } from "../support/values.ts";

const names = ["org.yaml", "prod.yaml", "more.yaml"];
const args = (layers, more = {}) => [layers, { extends_key: "extends", names: names.slice(0, layers.length), ...more }];
const CONCAT = { list_merge_strategy: "concat" };

/** Each row is a title, the layers, further options, and what `app` becomes. */
function app(rows) {
  test.each(rows)("%s", async (_title, layers, more, wanted) => {
    expect((await dataOf("load", ...args(layers, more))).app).toEqual(wanted);
  });
}

describe("a map starts from its parents", () => {
  app([
    [
      "as they are after all layers",
      ["app: {extends: p, d: {a: 2}}\np: {n: 1, d: {a: 1, b: 1}}", "p: {n: 3}"],
      {},
      y`{n: 3, d: {a: 2, b: 1}}`,
    ],
    ["in their order", ["a: {n: 1, m: 1}\nb: {n: 2}\napp: {extends: [a, b]}"], {}, y`{n: 2, m: 1}`],
    ["after the parent's own extends", ["a: {n: 1}\nb: {extends: a}\napp: {extends: b}"], {}, y`{n: 1}`],
    ["and that of a map around the parent", ["a: {p: {n: 1}}\nb: {extends: a}\napp: {extends: b.p}"], {}, y`{n: 1}`],
    ["and that of a map inside it", ["app: {extends: b}\nb: {r: {extends: a}}\na: {n: 1}"], {}, y`{r: {n: 1}}`],
    [
      "an inner parent wins over an outer one",
      ["s: {n: 1, k: 1}\nw: {r: {n: 2, m: 2}}\napp: {extends: w, r: {extends: s, k: 3}}"],
      {},
      y`{r: {n: 1, m: 2, k: 3}}`,
    ],
    [
      "a sibling that is itself inherited",
      ["p: {y: {n: 1}}\napp: {extends: p, x: {extends: app.y}}"],
      {},
      y`{y: {n: 1}, x: {n: 1}}`,
    ],
    [
      "in a list, from an element by its name",
      ["app: [{name: b, extends: 'app[name=a]'}, {name: a, n: 1}]"],
      {},
      y`[{name: b, n: 1}, {name: a, n: 1}]`,
    ],
    [
      "in a list that is merged by key",
      ["p: {n: 1, m: 1}\napp: [{name: a, extends: p}]", "app: [{name: a, m: 2}]"],
      { list_merge_strategy: "merge_by_key", merge_keys: "name" },
      y`[{name: a, n: 1, m: 2}]`,
    ],
    [
      "in a union, whose elements differ only in their parents",
      ["p: {n: 1}\nq: {n: 2}\napp: [{extends: p}]", "app: [{extends: q}]"],
      { list_merge_strategy: "union" },
      y`[{n: 1}, {n: 2}]`,
    ],
    [
      "through an alias and <<",
      ["p: {n: 1}\nx: &x {extends: p}\napp: {a: *x, b: {<<: *x, m: 2}}"],
      {},
      y`{a: {n: 1}, b: {n: 1, m: 2}}`,
    ],
    [
      "after a resolver",
      ["p: {n: 1}\napp: {extends: p}", "app: {m: 2}"],
      { rules: [{ path: "app", inherit: false, resolver: "(a, b) => ({ ...a, ...b })" }] },
      y`{n: 1, m: 2}`,
    ],
    [
      "from a value layer, whose strings and keys are no references",
      ["app: {extends: p}", { p: { "%{k}": "%{v}" } }],
      { variables: {} },
      { "%{k}": "%{v}" },
    ],
    [
      "a relative reference starts where it ends up",
      ["_templates: {p: {u: '%{.n}'}}\napp: [{extends: _templates.p, n: 1}, {extends: _templates.p, n: 2}]"],
      { variables: {} },
      y`[{u: 1, n: 1}, {u: 2, n: 2}]`,
    ],
  ]);

  gives("load", [
    [
      "without the option, the key and _templates are data",
      [["_templates: {p: 1}\na: {extends: p}"]],
      y`{_templates: {p: 1}, a: {extends: p}}`,
    ],
    [
      "templates are neither filled in nor checked",
      args(["_templates: {p: {u: '%{no}'}}\na: {_templates: 1}"], { variables: {}, type: "object({a=any})" }),
      y`{a: {_templates: 1}}`,
    ],
    [
      "in a value layer, the key is data, and is inherited as such",
      args([{ p: { extends: "x" } }, "a: {extends: p}"]),
      y`{p: {extends: x}, a: {extends: x}}`,
    ],
    [
      "an inherited value keeps its type",
      args([{ p: { s: typed("set(string)", ["a"]) } }, "_templates: {}\na: {extends: p}"]),
      { p: { s: typed("set(string)", ["a"]) }, a: { s: typed("set(string)", ["a"]) } },
    ],
  ]);
});

describe("the options of the extending map apply", () => {
  const rules = [{ path: "app.l", ...CONCAT }];
  app([
    ["lists are joined", ["p: {l: [1]}\napp: {extends: p, l: [2]}", "app: {l: [3]}"], { rules }, y`{l: [1, 2, 3]}`],
    [
      "but not those of the parent's own parent",
      ["o: {l: [0]}\np: {extends: o, l: [1]}\napp: {extends: p, l: [2]}"],
      { rules },
      y`{l: [1, 2]}`,
    ],
    [
      "the map itself always merges",
      ["p: {a: 1, d: {x: 1}}\napp: {extends: p, d: {y: 2}}"],
      { map_merge_strategy: "replace" },
      y`{a: 1, d: {y: 2}}`,
    ],
    [
      "a marker removes a key and an element",
      ["p: {a: 1, l: [x, y]}\napp: {extends: p, l: ['!x']}", "app: {a: '!'}"],
      { ...CONCAT, knockout_prefix: "!" },
      y`{l: [y]}`,
    ],
    [
      "a null deletes, also in the first layer",
      ["p: {a: 1, b: 1, n: null}\napp: {extends: p, a: null, c: null}", "app: {b: null}"],
      { null_strategy: "delete" },
      y`{n: null, c: null}`,
    ],
    ["or is ignored", ["p: {a: 1}\napp: {extends: p, a: null}"], { null_strategy: "ignore" }, y`{a: 1}`],
    [
      "a directive acts",
      [
        "p: {a: {x: 1}, b: {x: 1}, c: 1}\napp: {extends: p, c: !reset}",
        "app: {a: {$patch: delete}, b: {$patch: replace, y: 2}}",
      ],
      { patch_directives: true },
      y`{b: {y: 2}}`,
    ],
    [
      "a map that replaces the earlier keeps its own parent",
      ["p: {a: 1}\napp: {b: 1}", "app: {$patch: replace, extends: p}"],
      { patch_directives: true },
      y`{a: 1}`,
    ],
    [
      "own values win under first, and then the first of them",
      [
        "p: {a: 1, d: {x: 1}}\nq: {a: 2, b: 2}\nr: {b: 3}\napp: {extends: [p, q, r], a: 4, d: {x: 4}}",
        "app: {a: 5, d: {x: 5}}",
      ],
      { conflict_strategy: "first" },
      y`{a: 4, b: 3, d: {x: 4}}`,
    ],
    [
      "also inside an embedded document",
      ["p: {t: 'a: 1'}\napp: {extends: p, t: 'a: 2'}"],
      { conflict_strategy: "first", rules: [{ path: "*.t", embedded: "yaml" }] },
      { t: "a: 2\n" },
    ],
    [
      "and under abort",
      ["p: {a: 1, l: [1]}\napp: {extends: p, a: 2}", "app: {l: [2]}"],
      { conflict_strategy: "abort" },
      y`{a: 2, l: [2]}`,
    ],
    [
      "an inherited variable has its shape",
      ["p: {t: '%{v}'}\napp: {extends: p, t: {b: 2}}"],
      { variables: { v: { a: 1 } } },
      y`{t: {a: 1, b: 2}}`,
    ],
  ]);
  refuses("load", [
    [
      "another shape",
      args(["p:\n  d: {x: 1}", "app:\n  extends: p\n  d: false"]),
      "prod.yaml:3:3: app.d is a bool here, but a map in org.yaml:2:3",
    ],
    [
      "an empty key over an inherited value",
      args(["p: {d: {x: 1}}", "app:\n  extends: p\n  d:\n"]),
      "prod.yaml:3:3",
      "nothing after it",
    ],
    ["no over an inherited bool", args(["p: {tls: true}", "app: {extends: p, tls: no}"]), "prod.yaml:1:19"],
  ]);
});

describe("a shared ancestor counts once", () => {
  const diamond =
    "o: {l: [o], n: o}\na: {extends: o, l: [a], n: a}\nb: {extends: o, l: [b], r: {extends: s}}\ns: {k: 1}\n";
  app([
    ["in a diamond", [`${diamond}app: {extends: [a, b], l: [own]}`], CONCAT, y`{l: [o, a, b, own], n: a, r: {k: 1}}`],
    ["named before its child", [`${diamond}app: {extends: [o, a]}`], CONCAT, y`{l: [o, a], n: a}`],
    ["named after it, or twice", [`${diamond}app: {extends: [a, o, a]}`], CONCAT, y`{l: [o, a], n: a}`],
    [
      "further up",
      [`${diamond}c: {extends: b, l: [c]}\napp: {extends: [a, c]}`],
      CONCAT,
      y`{l: [o, a, b, c], n: a, r: {k: 1}}`,
    ],
  ]);

  const BY_NAME = { list_merge_strategy: "merge_by_key", merge_keys: ["name"] };
  test.each([
    ["{x: 1, m: {a: 1, b: 1}}", "x: '!', m: {a: '!'}", {}, y`{m: {b: 1}}`],
    ["{x: 1, y: 1}", "x: null", { null_strategy: "delete" }, y`{y: 1}`],
    ["{m: {a: 1}}", "m: {$patch: replace, b: 1}", { patch_directives: true }, y`{m: {b: 1}}`],
    ["{l: [a, b]}", "l: ['!a', c]", CONCAT, y`{l: [b, c]}`],
    ["{l: [{name: a}, {name: b, v: 1}]}", "l: [{name: '!a'}, {name: b, v: '!'}]", BY_NAME, y`{l: [{name: b}]}`],
    ["{l: [{a: 1, b: 1}]}", "l: [{a: '!'}]", { list_merge_strategy: "merge" }, y`{l: [{b: 1}]}`],
  ])("what a parent has removed from %s with %s stays removed", async (base, own, more, wanted) => {
    const layers = [
      `o: ${base}\na: {extends: o}\nb: {extends: o}`,
      `b: {${own}}\nc: {extends: [o, b]}\nd: {extends: [a, b]}`,
    ];
    const { b, c, d } = await dataOf("load", ...args(layers, { knockout_prefix: "!", ...more }));
    expect([b, c, d]).toEqual([wanted, wanted, wanted]);
  });
  app([
    [
      "but what the shared ancestor itself has removed can be brought back",
      ["o: {x: 1}\nm: {extends: o, x: '!'}\na: {extends: m, x: 2}\nb: {extends: [o, m]}\napp: {extends: [a, b]}"],
      { knockout_prefix: "!" },
      { x: 2 },
    ],
  ]);
  refuses("load", [
    [
      "an inherited merge key that would make two items of one",
      args(["t: {name: web}\nl:\n- extends: t", "l: [{name: web, v: 1}]"], BY_NAME),
      "org.yaml:3:1: l[0] inherits its merge key",
    ],
    [
      "a path without its group",
      args(["sizes: {small: {}}\napp: {extends: small}"]),
      "at app",
      "did you mean sizes.small?",
    ],
    [
      "a part of the map itself",
      args(["app: {extends: app.base, base: {}}"]),
      "cannot extend a part of itself",
      "cycle",
    ],
    [
      "a marker among the parents",
      args(["p: {}\napp: {extends: [p]}", "app: {extends: ['!p']}"], { knockout_prefix: "!" }),
      "prod.yaml:1:17",
      "this parent",
    ],
  ]);
});

describe("a later layer's extends replaces an earlier one's", () => {
  const base = "p: {a: 1}\nq: {b: 1}\napp: {extends: [p]}";
  app([
    ...[{}, CONCAT, { conflict_strategy: "first" }, { conflict_strategy: "abort" }].flatMap((more) => [
      [`under ${JSON.stringify(more)}`, [base, "app: {extends: [q]}"], more, { b: 1 }],
      [`by a string, under ${JSON.stringify(more)}`, [base, "app: {extends: q}"], more, { b: 1 }],
    ]),
    ["a null inherits nothing", [base, "app: {extends: null}"], { null_strategy: "ignore" }, {}],
    ["nor does a marker", [base, "app: {extends: '!'}"], { knockout_prefix: "!" }, {}],
  ]);
});

describe("variables in a path", () => {
  const sizes = "s: {a: {b: {n: 1}}, a.b: {n: 2}, 3: {n: 3}}\n";
  app([
    ["stay within one key", [`${sizes}app: {extends: 's.%{v}'}`], { variables: { v: "a.b" } }, { n: 2 }],
    ["may be numbers", [`${sizes}app: {extends: 's.%{v}'}`], { variables: { v: 3 } }, { n: 3 }],
    ["or the whole path", [`${sizes}app: {extends: '%{v}'}`], { variables: { v: "s.a.b" } }, { n: 1 }],
  ]);
  gives("load", [
    [
      "an unknown one hides only that map",
      args(["a: {extends: 's.%{v}'}\nb: 1"], { variables: { v: unknown("string") } }),
      { a: present("any"), b: 1 },
    ],
    [
      "and so does an unknown parent",
      args(["a: {extends: p}\nb: 1", { p: unknown("map(string)") }]),
      { a: present("any"), b: 1, p: unknown("map(string)") },
    ],
  ]);
});

test("a key that a later parent may lack is not planned as there", async () => {
  const layers = ["app: {extends: [p, q]}\np: {d: {a: 1}}", { q: { d: unknown("object({b=number})") } }];
  expect((await dataOf("load", ...args(layers, { null_strategy: "ignore" }))).app).toEqual({ d: "?" });
});

describe("a broken extends", () => {
  refuses("load", [
    [
      "a misspelt parent",
      args(["sizes: {small: {}}", "a:\n  extends: sizes.smal"]),
      "1 problem",
      "prod.yaml:2:3",
      "below sizes",
      '"small"',
    ],
    [
      "one that is nothing like the others",
      args(["sizes: {small: {}, large: {}}", "a: {extends: sizes.huge}"]),
      '"small"',
      '"large"',
    ],
    ["one of a list, at its own line", args(["p: {}\na:\n  extends:\n  - p\n  - nope"]), "org.yaml:5:3"],
    [
      "a parent that is no map",
      args(["p: [1]\nn: null\na: {extends: p}\nb: {extends: n}"]),
      "2 problems",
      "p is a list",
      "n is null",
    ],
    [
      "what is no path",
      args(["a: {extends: {x: 1}}\nb: {extends: 1}\nc: {extends: 'a..b'}\nd: {extends: '*'}"]),
      "4 problems",
    ],
    [
      "a cycle, once",
      args(["a: {extends: b}\nb: {extends: a}\nc: {extends: a.x}"]),
      "1 problem",
      "org.yaml:2:5",
      "cycle: a -> b -> a",
    ],
    ["a map that extends itself", args(["a: {extends: a}"]), "cycle: a -> a"],
    ["or a map around it", args(["a: {b: [{extends: a}]}"]), "at a.b[0], a map cannot extend a,"],
    ["or one that holds its own child", args(["a: {x: {extends: b}}\nb: {extends: a}"]), "cycle"],
    [
      "a reference to the data",
      args(["n: p\np: {}\na: {extends: '%{n}'}"], { variables: {} }),
      "org.yaml:3:5",
      "names no variable",
    ],
    [
      "a selector that fits two",
      args(["l: [{k: 1}, {k: 1}]\na: {extends: 'l[k=1]'}"]),
      "org.yaml:2:5",
      "have the same",
    ],
    ["one in a template that nothing uses", args(["_templates: {p: {extends: nope}}"]), "org.yaml:1:18"],
    [
      "the key from a text and from a value layer",
      args(["p: {}\na: {extends: p}", { a: { extends: "x" } }]),
      "org.yaml:2:5",
      "prod.yaml",
      "as data",
    ],
  ]);

  test("does not show a variable", async () => {
    const error = await errorOf(
      "load",
      ...args(["s: {a: {}}\nb: {extends: 's.%{v}'}"], { variables: { v: "hunter2" } }),
    );
    expect(error).not.toContain("hunter2");
  });
});

describe("a marker is judged after extends", () => {
  const strict = { knockout_prefix: "!", unmatched_markers: "error", ...CONCAT };
  app([
    [
      "so it may name what is inherited",
      ["p: {a: 1, d: {b: 1}, l: [x]}\napp: {extends: p, a: '!'}", "app: {d: {b: '!'}, l: ['!x']}"],
      strict,
      y`{d: {}, l: []}`,
    ],
    [
      "by an inner map too",
      ["p: {a: 1}\nq: {}\napp: {extends: q, r: {extends: p}}", "app: {r: {a: '!'}}"],
      strict,
      y`{r: {}}`,
    ],
    [
      "or by way of a shared ancestor",
      ["o: {x: 1}\na: {extends: o}\nb: {extends: o, x: '!'}\napp: {extends: [a, b]}"],
      strict,
      {},
    ],
    ["and not in a map that is removed", ["p: {a: 1}\napp: {extends: p, a: '!'}", "app: '!'"], strict, undefined],
    [
      "nor against an unknown parent",
      ["app: {extends: p}", "app: {a: '!'}", { p: unknown("map(number)") }],
      strict,
      "?",
    ],
  ]);
  refuses("load", [
    [
      "one that misses the inherited key",
      args(["p: {tls: 1}\napp: {extends: p}", "app: {tsl: '!'}"], strict),
      "1 problem",
      "prod.yaml:1:7",
      '"tls"',
    ],
    ["one beside the extends", args(["p: {tls: 1}\napp: {extends: p, tsl: '!'}"], strict), "org.yaml:2:19"],
    ["one outside any extending map", args(["a: 1", "b: '!'"], strict), "prod.yaml:1:1"],
  ]);
});

test("a chain of 20,000 parents does not overflow the stack", async () => {
  const lines = Array.from({ length: 20_000 }, (_, i) => `  p${i}: {extends: _templates.p${i + 1}}\n`);
  const text = `app: {extends: _templates.p0}\n_templates:\n${lines.join("")}  p20000: {n: 1}\n`;
  expect(await dataOf("load", ...args([text]))).toEqual({ app: { n: 1 } });
});
