import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { dataOf, present, unknown } from "../support/values.ts";

const unchanged = (title, text) => [title, [[text]], text];

describe("layers", () => {
  gives("merge_yaml", [
    ["nothing is an empty mapping", [[null, "", "# only\n", "---\n...\n"]], "{}\n"],
    ["each document is one", [["a: 1\n---\n# none\n---\nb: 2\n...\n", "c: 3"]], "a: 1\nb: 2\nc: 3\n"],
    ["keys keep their first place and spelling", [["b: 1\n80: x\n'a': 1", 'a: 2\n"80": y']], "b: 1\n80: y\n'a': 2\n"],
    ["flow becomes block", [["{a: [1, {b: [], c: {}}, [2]]}"]], "a:\n  - 1\n  - b: []\n    c: {}\n  - - 2\n"],
    [
      "every spelling of null deletes",
      [["{a: 1, b: 1, c: 1, d: 1}", "a:\nb: ~\nc: NULL\nd: 'null'"], { null_strategy: "delete" }],
      "d: 'null'\n",
    ],
    [
      "equal scalars are one in a union",
      [["[1, a]", "[1.0, 'a', '1']"], { list_merge_strategy: "union" }],
      "- 1\n- a\n- '1'\n",
    ],
    ["an unknown may define an anchor", [[unknown("string"), "a: *x"]], present("string")],
  ]);
});

describe("scalars", () => {
  gives("merge_yaml", [
    unchanged(
      "keep their spelling",
      "- 1.10\n- 0755\n- 0x1F\n- yes\n- ~\n- \"007\"\n- 'on'\n- 1e3\n- 2024-01-01\n- 1:30\n- 123456789012345678901234567890\n",
    ),
    unchanged("keep their block style", "a: |\n  x\n   y\n\n  z\nb: >-\n  x\n  y\nc: |+\n  x\n\nd: 1\n"),
    [
      "a block moves to another depth",
      [["a: &t |\n      x\n       y\nb: {c: [*t]}"]],
      "a: |\n  x\n   y\nb:\n  c:\n    - |\n      x\n       y\n",
    ],
    [
      "with its leading spaces",
      [["a: &t |4\n      x\n    y\nb: [*t]"]],
      "a: |2\n    x\n  y\nb:\n  - |2\n      x\n    y\n",
    ],
    ["so do quoted lines", [['a: &t "x\n\n y"\nb: {c: *t}']], 'a: "x\n\n  y"\nb:\n  c: "x\n\n    y"\n'],
    ["a block that ends the text in spaces is quoted", [["a: |-\n  x\n    "]], 'a: "x\\n  "\n'],
    ["a block that ends the text gains no line break", [["a: |\n  x", "b: 1"]], "a: |-\n  x\nb: 1\n"],
    [
      "a string that would read as syntax is quoted",
      [['{"<<": "--- x", "k: v": "#"}']],
      '"<<": "--- x"\n"k: v": "#"\n',
    ],
  ]);
});

describe("anchors and tags", () => {
  gives("merge_yaml", [
    ["an alias reaches an earlier string", [["a: &x {k: 1}", "b: *x\na: {k: 2}"]], "a:\n  k: 2\nb:\n  k: 1\n"],
    [
      "own keys beat <<, and its first source the next",
      [["k: 0\n<<: [{k: 1, l: 1}, {l: 2, m: 2}]"]],
      "k: 0\nl: 1\nm: 2\n",
    ],
    ["a tagged node is a literal", [["a: !If {x: 1}", "a: !If {y: 2}"]], "a: !If\n  y: 2\n"],
    [
      "that equals only its like",
      [["[!Ref a, a]", "[!Ref a, !Sub a]"], { list_merge_strategy: "union" }],
      "- !Ref a\n- a\n- !Sub a\n",
    ],
    ["and is no marker", [["a: 1", "a: !Ref '!'"], { knockout_prefix: "!" }], "a: !Ref '!'\n"],
    unchanged(
      "no tag reads a file or the environment",
      "a: !include /etc/passwd\nb: !ENV ${HOME}\nc: !!str 1\nd: !!binary aGk=\n",
    ),
  ]);
});

refuses("merge_yaml", [
  ["a syntax error", [["a: 1", "a: 1\nb: c: d"]], "documents[1], line 2, column 4"],
  ["a tab", [["a:\r\n\tb: 1"]], "line 2, column 1", "tab"],
  ["an unknown alias", [["\uFEFFa: *x"]], "line 1, column 4", "no anchor"],
  ["a repeated key", [['80: a\n---\n80: a\n"80": b']], "line 4, column 1", "repeated"],
  ["a circular alias", [["a: &x [*x]"]], "line 1, column 8", "circular", "limit of 2,000,000"],
  ["a template that was not rendered", [["a: {{ .x }}"]], "line 1", "{{"],
  ["<< of a scalar", [["<<: 1"]], "<< needs a map"],
  [
    "a conflict inside one string",
    [["a: 1\n---\na: 2"], { conflict_strategy: "abort" }],
    "documents[0], line 3, column 1: a disagrees with the value in documents[0], line 1, column 1",
  ],
]);

const SAVED_AS = {
  "as written": (text) => text,
  "with a byte-order mark": (text) => `\uFEFF${text}`,
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with trailing spaces": (text) => text.replace(/^ *[\w-]+:[^"\n]*$/gm, "$&  "),
  "with document markers": (text) => `%YAML 1.2\n---\n${text}...\n`,
};

describe.each(["compose", "cloudformation", "helm"])("the %s files", (name) => {
  const read = (file) => readFileSync(new URL(`../documents/${name}/${file}.yaml`, import.meta.url), "utf8");
  test.each(Object.entries(SAVED_AS))("merge %s", async (_how, save) => {
    expect(await dataOf("merge_yaml", [save(read("base")), save(read("override"))])).toBe(read("merged"));
  });
});
