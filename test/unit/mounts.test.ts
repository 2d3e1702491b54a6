import { describe, expect, test } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { dataOf, present, unknown } from "../support/values.ts";

const mounts = { "org/*.yaml": "", "teams/{team}/*.{yaml,yml}": "teams.{team}", "env/**/*.yaml": "" };
/** The arguments for these files, by name. */
const tree = (files, more = {}) => [Object.values(files), { names: Object.keys(files), mounts, ...more }];

describe("a pattern", () => {
  test.each([
    ["{a}.yaml", "example.com.yaml", { a: "example.com" }],
    ["{a}-{b}.yaml", "x-y-z.yaml", { a: "x", b: "y-z" }],
    ["*-{a}.yaml", "x-y-z.yaml", { a: "z" }],
    ["**/{a}.yaml", "x.yaml", { a: "x" }],
    ["**/{a}/*", "../p/q/r", { a: "q" }],
    ["{a}/**", "x/y/z", { a: "x" }],
    ["{x/*,y}/{a}.{yaml,y{,m}l}", "x/q/😀.yml", { a: "😀" }],
    ["[0-9][!a]?-{a}", "1bc-x", { a: "x" }],
    ["\\{a\\}(+){a}", "{a}(+)x", { a: "x" }],
    ["a,b/{a}", "a,b/\n", { a: "\n" }],
  ])("%s matches %j", async (pattern, name, texts) => {
    const path = Object.keys(texts)
      .map((placeholder) => `{${placeholder}}`)
      .join(".");
    const wanted = Object.values(texts).reduceRight((inner, key) => ({ [key]: inner }), { v: 1 });
    expect(await dataOf("load", ["v: 1"], { names: [name], mounts: { [pattern]: path } })).toEqual(wanted);
  });

  refuses("load", [
    ...[
      ["*.yaml", "a/b.yaml"],
      ["{a}.yaml", ".yaml"],
      ["a.yaml", "aXyaml"],
      ["a.yaml", "a.yaml.bak"],
      ["**.yaml", "a/b.yaml"],
      [`${"*a".repeat(200)}b`, "a".repeat(400)],
    ].map(([pattern, name]) => [
      `${name.slice(0, 20)} under ${pattern.slice(0, 20)}`,
      [["v: 1"], { names: [name], mounts: { [pattern]: "" } }],
      `${name}:1:1`,
      "fits none",
    ]),
    ...[
      ["{a}/{a}", "{a}", "twice"],
      ["{team}", "{taem}", '"team"'],
      ["{a", "", "without its partner"],
      ["a}", "", "without its partner"],
      ["{}", "", "neither a name"],
      ["{{a},b}", "{a}", "inside a choice"],
      ["[z-a]", "", "backwards"],
      ["{a}", "x-{a}", "one whole placeholder"],
      ["{a}", "teams/{a}", "one whole placeholder"],
      ["{a}", "teams.*", "only keys"],
      ["{a}", "teams[0]", "position"],
      ["{a}", null, "must be a string"],
    ].map(([pattern, path, words]) => [
      `${pattern} = ${path}`,
      [[], { mounts: { [pattern]: path } }],
      "options.mounts",
      words,
    ]),
  ]);
});

describe("each file goes to its path", () => {
  gives("load", [
    [
      "and cannot leave it",
      tree({
        "org/a.yaml": "mfa: true",
        "teams/shop/a.yaml": "mfa: false",
        "teams/shop/b.yml": "x: 1\n---\ny: 2",
        "env/p/q.yaml": "teams: {shop: {x: 3}}",
      }),
      { mfa: true, teams: { shop: { mfa: false, x: 3, y: 2 } } },
    ],
    ["also a list", tree({ "teams/a/x.yaml": "- 1" }), { teams: { a: [1] } }],
    [
      "a key in quotes, and a list of keys",
      [["v: 1", "v: 2"], { names: ["a", "b"], mounts: { a: '["{x}.y"]', "{b,c}": ["p q"] } }],
      { "{x}.y": { v: 1 }, "p q": { v: 2 } },
    ],
    ["two patterns that agree", [["v: 1"], { names: ["a"], mounts: { a: "a", "{x}": "{x}" } }], { a: { v: 1 } }],
    [
      "a value layer that matches, one that does not, and a null",
      tree({ "teams/a/x.yaml": { v: 1 }, computed: { w: 2 }, gone: null }),
      { teams: { a: { v: 1 } }, w: 2 },
    ],
    [
      "rules see the whole path",
      tree(
        { "teams/a/1.yaml": "l: [1]", "teams/a/2.yaml": "l: [2]" },
        { rules: [{ path: "teams.*.l", list_merge_strategy: "concat" }] },
      ),
      { teams: { a: { l: [1, 2] } } },
    ],
    [
      "and so do references",
      tree({ "teams/a/1.yaml": "v: 1\nw: '%{teams.a.v}'" }, { variables: {} }),
      { teams: { a: { v: 1, w: 1 } } },
    ],
    [
      "a folder's name is only a key",
      tree(
        {
          "teams/%{x}/a.yaml": "v: 1",
          "teams/$patch/a.yaml": "v: 2",
          "teams/extends/a.yaml": "v: 3",
          "env/a.yaml": "teams: {extends: {w: 4}}",
        },
        { variables: { x: "y" }, patch_directives: true, extends_key: "extends" },
      ),
      { teams: { "%{x}": { v: 1 }, $patch: { v: 2 }, extends: { v: 3, w: 4 } } },
    ],
    ["an unknown name", [["v: 1"], { names: [unknown("string")], mounts }], present("any")],
    ["an unknown path", [["v: 1"], { names: ["a"], mounts: { a: unknown("string") } }], present("any")],
    [
      "an unknown in a value layer",
      tree({ "teams/a/x.yaml": "v: 1", computed: { id: unknown("string") } }),
      { teams: { a: { v: 1 } }, id: unknown("string") },
    ],
  ]);

  refuses("load", [
    [
      "every file that fits no pattern",
      tree({ "team/a.yaml": "", "teams/a.yaml": "v: 1" }),
      "2 problems",
      "team/a.yaml:1:1",
      '"org/*.yaml"',
      "In the Terraform call, a further pattern in mounts",
    ],
    ["a text without a name", [["v: 1"], { mounts }], "layers[0]", "no name", "names"],
    [
      "two patterns that differ",
      [["v: 1"], { names: ["a"], mounts: { a: "", "{x}": "t.{x}" } }],
      "a:1:1",
      "two patterns",
      "t.a",
    ],
    [
      "a problem, at the file's own line",
      tree({ "teams/a/x.yaml": "\nv: 9" }, { type: "object({teams=map(object({v=bool}))})" }),
      "teams/a/x.yaml:2:1",
      "teams.a.v",
    ],
    [
      "a lack at the top, in a file that is there",
      tree({ "org/a.yaml": "v: 1", "teams/a/x.yaml": "v: 1" }, { schema: "required: [w]" }),
      "org/a.yaml:1:1",
    ],
    [
      "an anchor that two teams define",
      tree({ "teams/a/x.yaml": "s: &s 1", "teams/b/x.yaml": "s: &s 2", "teams/c/x.yaml": "t: *s" }),
      "teams/c/x.yaml:1:4",
      "&s",
    ],
  ]);
});

describe("the maps above a mount", () => {
  const two = { "org/a.yaml": "top: 1", "teams/a/x.yaml": "v: 1", "teams/b/x.yaml": "v: 2" };
  const all = { top: 1, teams: { a: { v: 1 }, b: { v: 2 } } };
  gives(
    "load",
    [
      { map_merge_strategy: "replace" },
      { map_merge_strategy: "replace", conflict_strategy: "first" },
      { rules: [{ path: "teams", exclusive_keys: ["a", "b"] }] },
      { rules: [{ path: "teams", as_list: true }] },
      { rules: [{ path: "**", resolver: "(earlier, later) => later" }] },
    ].map((options) => [`merge under ${JSON.stringify(options)}`, tree(two, options), all]),
  );
  gives("load", [
    ["a null before the first mounted file is no loss", tree({ "org/b.yaml": "teams:", ...two }), all],
    ["nor is one that is ignored", tree({ ...two, "env/a.yaml": "teams:" }, { null_strategy: "ignore" }), all],
    [
      "one team can be removed, although its files are mounted further down",
      tree(
        { ...two, "env/a.yaml": "teams: {a: '!'}" },
        { knockout_prefix: "!", mounts: { ...mounts, "teams/{team}/*.{yaml,yml}": "teams.{team}.own" } },
      ),
      { top: 1, teams: { b: { own: { v: 2 } } } },
    ],
  ]);
  refuses("load", [
    ...[
      ["teams:\n  # a:\n  #   v: 3\nother: 1", {}],
      ["teams: null", { null_strategy: "delete" }],
      ["teams: '!'", { knockout_prefix: "!" }],
      ["teams: !reset", { patch_directives: true }],
      ["teams: !override {a: {}}", { patch_directives: true }],
      ["teams: {$patch: replace}", { patch_directives: true }],
      ["$patch: replace", { patch_directives: true }],
    ].map(([text, options]) => [
      `wiping them out with ${JSON.stringify(text)}`,
      tree({ ...two, "env/a.yaml": text }, options),
      "env/a.yaml:1:1: this would wipe out",
      "teams/a/x.yaml",
    ]),
    [
      "a list there, in an earlier file",
      tree({ "org/a.yaml": "teams: [a]", "teams/a/x.yaml": "v: 1" }, { type_mismatch_strategy: "replace" }),
      "1 problem",
      "org/a.yaml:1:1: teams is a list",
    ],
    [
      "a primitive there, in a later one",
      tree({ ...two, "env/a.yaml": "teams: false" }),
      "1 problem",
      "env/a.yaml:1:1: teams is a bool",
    ],
  ]);
});

describe("an empty file", () => {
  const parked = { "teams/a/x.yaml": "# parked\n" };
  gives("load", [
    ["makes its key", tree(parked), { teams: { a: {} } }],
    ["unless another layer sets it", tree({ "teams/a/w.yaml": "- 1", ...parked }), { teams: { a: [1] } }],
    [
      "and replaces nothing",
      tree({ "org/a.yaml": "teams: {a: {v: 1}}", ...parked }, { map_merge_strategy: "replace" }),
      { teams: { a: { v: 1 } } },
    ],
    [
      "which a later marker can remove",
      tree({ ...parked, "env/a.yaml": "teams: {a: '!'}" }, { knockout_prefix: "!", unmatched_markers: "error" }),
      { teams: {} },
    ],
    ["but not where the path ends in a name", [[""], { names: ["a"], mounts: { "{t}": "{t}.services" } }], {}],
  ]);
  refuses("load", [
    [
      "what it lacks, at its first line",
      tree(parked, { type: "map(map(object({v=number})))" }),
      "teams/a/x.yaml:1:1",
      '"v"',
    ],
  ]);
});
