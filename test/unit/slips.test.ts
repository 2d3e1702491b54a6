// The slips that are valid YAML, which only `load` refuses. Beside each stands what looks like it and must still be read.

import { describe, expect, test } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { dataOf, errorOf, present, unknown } from "../support/values.ts";

const names = ["org.yaml", "prod.yaml", "shop.yaml", "web.yaml"];
const files = (texts, options = {}) => [texts, { names: names.slice(0, texts.length), ...options }];
const NBSP = "\u00a0";

describe("a slip in one file", () => {
  const slips = [
    ["a colon without its space in braces", "tags: {env:CANARY}", "1:8", "space"],
    ["HCL in braces", 'db: {password = "CANARY"}', "1:6", '"key: value"'],
    ["HCL in braces over lines", "db: {\n  a=CANARY\n  b=2\n}", "2:3", '"key: value"'],
    ["a missing comma in brackets", "cidrs: [\n  CANARY\n  10.1.0.0/16\n]", "2:3", "comma"],
    ["a missing comma before a quoted item", 'cidrs: [\n  CANARY\n\n  "b"\n]', "2:3", "comma"],
    ["a missing comma in braces", "zones: {\n  CANARY\n  b\n}", "2:3", "comma"],
    ["a dash that is indented too far", "members:\n  - CANARY\n    - bo", "3:5", "dash"],
    ["such a dash with no item yet", "- CANARY\n  - \n- bo", "2:3", "dash"],
    ["such a dash after a blank line", "- CANARY\n\n  - bo smith", "3:3", "dash"],
    ["curly quotes around a value", "version: “CANARY”", "1:10", "straight quotes"],
    ["single curly quotes in a list", "a: [‘CANARY’]", "1:5", "straight quotes"],
    ["German quotes", "- „CANARY“", "1:3", "straight quotes"],
    ["curly quotes around nothing", "a: “”", "1:4", "straight quotes"],
    ["curly quotes around a key", "“CANARY key”: 1", "1:1", "straight quotes"],
    ["a no-break space before a comment", `days: CANARY${NBSP}# a week`, "1:13", "no-break space"],
    ["a narrow no-break space before a comment", "days: CANARY\u202f# a week", "1:13", "no-break space"],
    ["a no-break space before a value", `a: ${NBSP}CANARY`, "1:4", "no-break space"],
    ["a no-break space before a key", `a: {b: 1,${NBSP}CANARY: 2}`, "1:10", "no-break space"],
    ["a no-break space after one word", `a: CANARY${NBSP} # note`, "1:10", "no-break space"],
    ["a password that starts with !!", "password: !!CANARY", "1:11", "quotes"],
    ["such a password in a list", "- !!CANARY#1\n- b", "1:3", "quotes"],
    ["a negation", "when: ! CANARY", "1:7", "quotes"],
    ["a // comment that becomes a key", "a: 1\n// CANARY: 2", "2:1", "starts with #"],
    ["a // comment that becomes an item", 'a: [\n  "x", // CANARY\n  "y"\n]', "2:8", "starts with #"],
    ["a // comment after a number in braces", 'a: {\n  "b": 1 // CANARY\n}', "2:10", "starts with #"],
  ];

  test.each(slips)("load refuses %s", async (_title, text, place, advice) => {
    const error = await errorOf("load", ...files([text], { tags: "wrap" }));
    expect(error).toContain(`1 problem:\n  org.yaml:${place}: `);
    expect(error).toContain(advice);
    expect(error).not.toContain("CANARY");
  });

  test.each(slips)("the other functions read %s", async (_title, text) => {
    expect(await dataOf("origins", [text])).not.toEqual({});
    expect(await dataOf("decode_yaml", text)).not.toBeNull();
    expect(await dataOf("merge_yaml", [text])).not.toBe("");
  });

  gives("load", [
    ["keys alone in braces", [["{a, b}"]], { a: null, b: null }],
    ["a colon in a key that has its own", [["{s3:Get: 1, a=b: }"]], { "s3:Get": 1, "a=b": null }],
    ["a quoted key alone", [['{"a:b"}']], { "a:b": null }],
    ["a set", [["a: !!set {s3:Get, x=y}"]], { a: { "s3:Get": null, "x=y": null } }],
    ["an explicit key without braces", [["? a:b"]], { "a:b": null }],
    ["colons in a list", [["[s3:Get, a=b]"]], ["s3:Get", "a=b"]],
    ["prose in brackets", [["[two words\n  more, one\n  two words]"]], ["two words more", "one two words"]],
    ["words on several lines without brackets", [["a: one\n  two"]], { a: "one two" }],
    ["prose with a dash", [["- long text\n  - and more"]], ["long text - and more"]],
    ["a flag on the next line", [["- curl\n  -s\n  - x"]], ["curl -s - x"]],
    ["a dash in a block or in quotes", [['- |-\n  a\n  - b\n- "a\n  - b"']], ["a\n- b", "a - b"]],
    ["quoted prose", [["a: “Hello there”\nb: “café”\nc: '“x”'"]], { a: "“Hello there”", b: "“café”", c: "“x”" }],
    ["a no-break space between words", [[`a: 7${NBSP}days`]], { a: `7${NBSP}days` }],
    ["a no-break space in quotes or in a comment", [[`a: "${NBSP}#" #${NBSP}#`]], { a: `${NBSP}#` }],
    ["a tag of another tool", [["a: !!python/name:x\nb: !!other 1"]], { a: "", b: "1" }],
    ["YAML's own tags", [["a: !!str\nb: !!null\nc: !!binary"]], { a: "", b: null, c: "" }],
    ["a lone ! that makes a string", [["a: ! 'text'\nb: ! 12\nc: ! true"]], { a: "text", b: "12", c: "true" }],
    ["any tag that is to be dropped", [["a: !!word\nb: ! prod"], { tags: "drop" }], { a: "", b: "prod" }],
    ["slashes that are no comment", [["a: x // y\nb: [//host/a]\n//: c"]], { a: "x // y", b: ["//host/a"], "//": "c" }],
  ]);

  refuses("load", [
    ["a template only once", files(["a: {{ x:y }}"]), "1 problem:", "{{"],
    ["a slip after a set", files(["a: !!set {x}\nb: {x:y}"]), "org.yaml:2:5"],
    ["a slip beside an unknown text", files([unknown("string"), "a: “x”"]), "prod.yaml:1:4"],
  ]);
});

describe("yes and no over a bool", () => {
  refuses(
    "load",
    ["no", "Yes", "ON", "oFF"].map((word) => [
      word,
      files(["a: {b: true}", `a:\n  b: ${word}`]),
      "prod.yaml:2:3: a.b",
      "org.yaml:1:5",
      "true or false",
    ]),
  );
  const merging = ["a: &a {tls: true}", "b:\n  <<: *a\n  tls: no"];
  refuses("load", [
    ["no over a value layer's bool", files([{ a: true }, "a: no"]), "prod.yaml:1:1"],
    ["no over a bool from <<", files(merging), "prod.yaml:3:3: tls", "org.yaml:1:8"],
    ["no before the <<", files(["a: &a {tls: true}\nb: {tls: no, <<: *a}"]), "org.yaml:2:5: tls"],
    ["no in a repeated key", files(["a: true\na: no"], { repeated_keys: "last" }), "org.yaml:2:1: a"],
  ]);
  test("a text that passed under a type is judged again without one", async () => {
    expect((await dataOf("load", ...files(merging, { type: "any" }))).b).toEqual({ tls: "no" });
    expect(await errorOf("load", ...files(merging))).toContain("true or false");
  });
  gives("load", [
    ["in quotes, or with a tag", [["a: true\nb: true", "a: 'no'\nb: !!str no"]], { a: "no", b: "no" }],
    ["over a string", [["country: se", "country: no"]], { country: "no" }],
    ["from a value layer", [["a: true", { a: "no" }]], { a: "no" }],
    ["under a type", [["a: true", "a: no"], { type: "object({ a = string })" }], { a: "no" }],
    ["under a schema", [["a: true", "a: no"], { schema: { type: "object" } }], { a: "no" }],
    ["under an unknown schema", [["a: true", "a: no"], { schema: present("string") }], { a: "no" }],
    ["where the first value wins", [["a: true", "a: no"], { conflict_strategy: "first" }], { a: true }],
  ]);
});

describe("a block that is commented out, where nulls delete", () => {
  const base = "db:\n  main:\n    engine: pg\n";
  const over = (text, options = { null_strategy: "delete" }) => files([base, text], options);
  refuses("load", [
    ["the block", over("db:\n  main:\n    # gb: 200\n"), "prod.yaml:2:3: db.main", "org.yaml:2:3", "null"],
    ["after a comment and a blank line", over("db:\r\n  main: # ours\r\n\r\n    # gb: 200"), "prod.yaml:2:3"],
    ["under a rule", over("db:\n  # main: 1", { rules: [{ path: "db", null_strategy: "delete" }] }), "prod.yaml:1:1"],
    ["under a preset", over("db:\n  # main: 1", { preset: "kubernetes" }), "prod.yaml:1:1"],
  ]);
  gives("load", [
    ["a written null", over("db:\n  main: null\n    # gb: 200\n"), { db: {} }],
    ["a blank key", over("db:\n  main:\n"), { db: {} }],
    ["a comment on the next key", over("db:\n  main:\n  # a note\n  b: 1"), { db: { b: 1 } }],
    ["a key that deletes nothing", over("other:\n  # a: 1"), { db: { main: { engine: "pg" } } }],
    ["a null that replaces", over("db:\n  # a: 1", { null_strategy: "replace" }), { db: null }],
  ]);
});

describe("an anchor that two files define", () => {
  const byName = { list_merge_strategy: "merge_by_key", merge_keys: ["name"] };
  const sizeOf = (name, size) => `l: [{name: ${name}, size: &s ${size}}]`;
  refuses("load", [
    [
      "an alias in a third file",
      files(["sizes: {small: &s {cpu: 1}}", "data: &s {cpu: 64}", "shop:\n  <<: *s"]),
      "shop.yaml:2:7",
      "org.yaml:1:16",
      "prod.yaml:1:7",
      "rename",
    ],
    ["although a later file agrees with one", files(["a: &s 1", "b: &s 2", "c: &s 2", "d: *s"]), "web.yaml:1:4"],
    ["in two elements that are merged by key", files([sizeOf("a", 1), sizeOf("b", 2), "x: *s"], byName), "shop.yaml"],
    ["in lists that are joined", files(["l: [&s 1]", "l: [&s 2]", "x: *s"], { list_merge_strategy: "concat" }), "shop"],
    ["before the alias's own file defines it", files(["a: &s 1", "b: &s 2", "c: *s\nd: &s 3"]), "shop.yaml:1:4"],
  ]);
  gives("load", [
    ["at the same path", [["a: &s 1", "a: &s 2", "b: *s"]], { a: 2, b: 2 }],
    ["with the same content", [["a: &s [1]", "b: &s [1]", "c: *s"]], { a: [1], b: [1], c: [1] }],
    ["in the alias's own file", [["a: &s 1", "b: &s 2", "c: &s 3\n---\nd: *s"]], { a: 1, b: 2, c: 3, d: 3 }],
    ["twice in one file", [["a: &s 1\nb: &s 2", "c: *s"]], { a: 1, b: 2, c: 2 }],
    ["in a list that is replaced", [["l: [&s 1]", "l: [0, &s 2]", "x: *s"]], { l: [0, 2], x: 2 }],
    [
      "in one element at two positions",
      [["l: [{name: z}, {name: a, size: &s 1}]", sizeOf("a", 2), "x: *s"], byName],
      { l: [{ name: "z" }, { name: "a", size: 2 }], x: 2 },
    ],
  ]);
  test("origins allows it", async () => {
    expect(await dataOf("origins", ["a: &s 1", "b: &s 2", "c: *s"])).toHaveProperty("c");
  });
});

describe("a marker in a list that replaces another", () => {
  const marked = (texts, options = {}) => files(texts, { knockout_prefix: "!", ...options });
  const admins = ["admins: [ana, CANARY]", "admins:\n  - cy\n  - '!CANARY'"];
  refuses("load", [
    ["by default", marked(admins), "prod.yaml:3:3: admins[1]", "org.yaml:1:1"],
    ["a number", marked(["ports: [22]", "ports: ['!22']"]), "prod.yaml:1:9"],
    ["in a value layer", marked(["a: [x]", { a: ["!x"] }]), "prod.yaml"],
    ["where no element has a key", marked(admins, { list_merge_strategy: "merge_by_key", merge_keys: ["id"] }), ":3:3"],
    ["under !override", marked(["a: [x]", "a: !override ['!x']"], { patch_directives: true }), "prod.yaml:1:15"],
    [
      "in a merge key",
      marked(["a: [{id: x}]", "a: [{id: '!x'}]"], { list_merge_strategy: "replace", merge_keys: ["id"] }),
      "prod.yaml:1:5",
    ],
  ]);
  gives("load", [
    ["a string that names no element", marked(["a: [x]", "a: ['!y']"]), { a: ["!y"] }],
    ["a list that replaces none", marked(["a: [x, '!x']"]), { a: ["x", "!x"] }],
    ["lists that are joined", marked(["a: [x, y]", "a: ['!x']"], { list_merge_strategy: "union" }), { a: ["y"] }],
    ["an unknown element", marked([{ a: [present("string")] }, "a: ['!x']"]), { a: ["!x"] }],
    ["no knockout_prefix", [["a: [x]", "a: ['!x']"]], { a: ["!x"] }],
  ]);
  test("shows no element, and keeps the option for the last line", async () => {
    const error = await errorOf("load", ...marked(admins));
    expect(error).not.toContain("CANARY");
    expect(error.split("\n").filter((line) => line.includes("list_merge_strategy"))).toEqual([
      expect.stringMatching(/^In the Terraform call/),
    ]);
  });
});

describe("in a tree of files", () => {
  const mounts = { "org.yaml": "", "{team}/a.yaml": "teams.{team}" };
  const tree = (...texts) => [texts, { names: ["org.yaml", "data/a.yaml", "shop/a.yaml"], mounts }];
  const inheriting = (lines) =>
    files(["p: {on: true, l: [a], m: {x: 1}}", `c:\n  extends: p\n${lines}`], {
      extends_key: "extends",
      knockout_prefix: "!",
      null_strategy: "delete",
    });
  refuses("load", [
    ["an anchor that a mount moves to another path", tree("s: &s 1", "s: &s 2", "x: *s"), "shop/a.yaml:1:4"],
    ["no over an inherited bool", inheriting("  on: no"), "prod.yaml:3:3: c.on"],
    ["a marker for an inherited item", inheriting("  l: ['!a']"), "prod.yaml:3:7: c.l[0]"],
    ["comments over an inherited map", inheriting("  m:\n    # x: 2"), "prod.yaml:3:3: c.m"],
  ]);
  gives("load", [
    [
      "an anchor that a mount moves to the same path",
      tree("teams: {data: {s: &s 1}}", "s: &s 2", "x: *s"),
      { teams: { data: { s: 2 }, shop: { x: 2 } } },
    ],
  ]);
});

describe("where a value overrides its default", () => {
  const defaults = "d: {apps: {'*': {tls: true, admins: [ana, bo]}, old: {tls: legacy}}}";
  const over = (text, options = {}) =>
    files([defaults, text], { defaults_from: "d", knockout_prefix: "!", ...options });
  const web = (tls, admins = ["ana", "bo"]) => ({ apps: [{ tls, admins }] });
  refuses("load", [
    [
      "no over a bool",
      over("apps:\n  web: {tls: no}"),
      "prod.yaml:2:9: apps.web.tls",
      "org.yaml:1:18",
      "true or false",
    ],
    ["off in an element of a list", over("apps:\n- tls: off"), "prod.yaml:2:3: apps[0].tls"],
    ["a marker for an item", over("apps:\n- admins: ['!bo']"), "prod.yaml:2:12: apps[0].admins[0] is a marker"],
  ]);
  gives("load", [
    ["no in quotes", over("apps: [{tls: 'no'}]"), web("no")],
    ["no under a schema", over("apps: [{tls: no}]", { schema: { type: "object" } }), web("no")],
    ["a string that names no item", over("apps: [{admins: ['!cy']}]"), web(true, ["!cy"])],
    [
      "no over a more specific default that is a string",
      over("apps: {old: {tls: no}}"),
      { apps: { old: { tls: "no", admins: ["ana", "bo"] } } },
    ],
  ]);
  test("origins allows it", async () => {
    expect(Object.keys(await dataOf("origins", ...over("apps: {web: {tls: no}}")))).toContain("apps.web.tls");
  });
});

test("one error lists the slips of all files, of the reading and of the merge", async () => {
  const texts = ["a: {x:CANARY}\non: true\nb: “x”", "on: no\nc: !!CANARY\na: {x:CANARY}", "d: [a\n  b]"];
  const error = await errorOf("load", ...files(texts));
  expect(error.match(/^ {2}\w+\.yaml:\d+/gm).map((place) => place.trim())).toEqual([
    "org.yaml:1",
    "org.yaml:3",
    "prod.yaml:1",
    "prod.yaml:2",
    "prod.yaml:3",
    "shop.yaml:1",
  ]);
  expect(error).not.toContain("CANARY");
});
