// The option defaults_from, and variables that meet a map or a list.
import { describe } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown, y } from "../support/values.ts";

const names = ["org.yaml", "prod.yaml"];

describe("defaults_from", () => {
  const args = (layers, more = {}) => [
    layers,
    { defaults_from: "defaults", names: names.slice(0, layers.length), ...more },
  ];
  gives("load", [
    [
      "is layered, taken out and applied",
      args(["defaults: {a: {'*': {n: 1, m: 1}}}\na: [{}, {n: 5}]", "defaults: {a: {'*': {n: 3}}}"]),
      y`{a: [{n: 3, m: 1}, {n: 5, m: 1}]}`,
    ],
    ["from further down", args(["meta: {d: {n: 1}, x: 2}"], { defaults_from: "meta.d" }), y`{meta: {x: 2}, n: 1}`],
    ["nothing there", args(["a: 1"]), { a: 1 }],
    ["a null there", args(["defaults:\na: 1"]), { a: 1 }],
    [
      "comes after extends",
      args(["defaults: {'*': {n: 1, m: 1}}\np: {n: 2}\na: {extends: p}"], { extends_key: "extends" }),
      y`{p: {n: 2, m: 1}, a: {n: 2, m: 1}}`,
    ],
    [
      "fills a key that a marker removed",
      args(["defaults: {n: 1}\nn: 2", "n: '!'"], { knockout_prefix: "!" }),
      { n: 1 },
    ],
    [
      "but not what a reference brings",
      args(["defaults: {a: {n: 1}}\na: '%{v}'"], { variables: { v: {} } }),
      { a: {} },
    ],
    [
      "with keep_absent and fill_nulls",
      args(["defaults: {n: 1, tls: {on: 1}, log: {on: 1}}\nn: null"], { keep_absent: "tls", fill_nulls: false }),
      y`{n: null, log: {on: 1}}`,
    ],
    ["an unknown there", args([{ defaults: unknown("map(string)") }]), present("any")],
    ["an unknown default", args(["a: 1", { defaults: { id: present("string") } }]), { a: 1, id: present("string") }],
  ]);
  refuses("load", [
    ["what is no map", args(["a: 1", "defaults: [1]"]), "prod.yaml:1:1: defaults", "must be a map"],
    ["a reference to the defaults", args(["defaults: {n: 1}\na: '%{defaults.n}'"], { variables: {} }), "org.yaml:2:1"],
    [
      "a wrong default once, at its line",
      args(["defaults:\n  '*':\n    n: x", "a: {}\nb: {}"], { type: "map(object({n=number}))" }),
      "1 problem",
      "org.yaml:3:5",
      "1 more path",
    ],
    ["the top as the path", [[], { defaults_from: "" }], "options.defaults_from"],
    ["a wildcard in it", [[], { defaults_from: "*.defaults" }], "options.defaults_from"],
    ["keep_absent without it", [[], { keep_absent: true }], "no effect without defaults_from"],
  ]);
});

describe("a variable has its shape in a merge", () => {
  const variables = { list: ["a"], map: { a: 1 }, text: "x", raw: { "%{text}": "%{text}" }, none: null };
  const args = (layers, more = {}) => [layers, { variables, names: names.slice(0, layers.length), ...more }];
  gives("load", [
    ["over a list", args(["v: []", "v: '%{list}'"]), { v: ["a"] }],
    ["under a map", args(["v: '%{map}'", "v: {b: 2}"]), y`{v: {a: 1, b: 2}}`],
    [
      "with the options",
      args(["v: '%{list}'", "v: [b, '!a']"], { list_merge_strategy: "union", knockout_prefix: "!" }),
      { v: ["b"] },
    ],
    [
      "as a value layer, which is not read for references",
      args(["v: '%{raw}'", "v: {b: '%{text}'}"]),
      { v: { "%{text}": "%{text}", b: "x" } },
    ],
    ["and whose null erases", args(["v: {a: 1}", "v: '%{none}'"]), { v: null }],
    [
      "with its type",
      args(["v: []", "v: '%{s}'"], { variables: { s: typed("set(string)", ["a"]) } }),
      { v: typed("set(string)", ["a"]) },
    ],
    [
      "with unknowns in it",
      args(["v: '%{m}'", "v: {b: 2}"], { variables: { m: { a: unknown("string") } } }),
      { v: { a: unknown("string"), b: 2 } },
    ],
    ["two references do not merge", args(["v: '%{map}'", "v: '%{raw}'"]), { v: variables.raw }],
    ["nor under replace", args(["v: {b: 2}", "v: '%{map}'"], { type_mismatch_strategy: "replace" }), { v: { a: 1 } }],
    ["or a preset's", args(["v: {b: 2}", "v: '%{map}'"], { preset: "hiera" }), { v: { a: 1 } }],
    [
      "or complex_wins",
      args(["v: {b: 2}", "v: '%{map}'"], { type_mismatch_strategy: "complex_wins" }),
      { v: { b: 2 } },
    ],
    ["an unknown map may yet meet it", args(["v: '%{map}'", { v: unknown("map(number)") }]), { v: unknown() }],
  ]);
  refuses("load", [
    [
      "a variable of another shape",
      args(["v: {a: 1}", "v: '%{list}'"]),
      "prod.yaml:1:1: v is a list here, but a map in org.yaml:1:1",
    ],
    ["a primitive", args(["v: '%{text}'", "v: {a: 1}"]), "prod.yaml:1:1", "a string in org.yaml:1:1"],
    ["a reference in a value layer", args(["v: []", { v: "%{list}" }]), "prod.yaml: v is a string"],
    [
      "a wrong part of it, at the reference",
      args(["\nv: '%{map}'", "v: {b: true}"], { type: "map(map(bool))" }),
      "org.yaml:2:1: at v.a",
    ],
    [
      "a reference to the data that meets a map",
      args(["p: {}\nv: '%{p}'", "v: {a: 1}"]),
      "a reference to the data",
      "In the Terraform call, extends_key",
    ],
    ["a misspelt variable", args(["v: {a: 1}", "v: '%{mpa}'"]), "names no variable", '"map"'],
    ["or a list", args(["l: []\nv: [1]", "v: '%{l}'"]), "a reference to the data", "spread", "...}"],
  ]);
});

describe("a reference to what an earlier step has taken out is told so", () => {
  const options = { extends_key: "extends", defaults_from: "defaults", variables: {} };
  refuses(
    "load",
    ["defaults", "_templates"].map((key) => [
      key,
      [[`${key}: {a: 1}\nb: "%{${key}.a}"`], options],
      `"${key}" is taken out before`,
    ]),
  );
});
