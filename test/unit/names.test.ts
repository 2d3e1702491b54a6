// The options `names` and `name`, and the places that errors give with them.

import { describe } from "vitest";
import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown } from "../support/values.ts";

const names = ["base.yaml", "prod.yaml"];
const abort = { names, conflict_strategy: "abort" };

describe("deepmerge", () => {
  gives("deepmerge", [
    ["unknown names leave the result known", [[{ a: 1 }], { names: unknown("list(string)") }], { a: 1 }],
    ["so does one unknown name", [[{ a: 1 }], { names: [unknown("string")] }], { a: 1 }],
  ]);
  refuses("deepmerge", [
    ["a conflict", [[{ a: 1 }, { a: 2 }], abort], "prod.yaml: a disagrees with the value in base.yaml"],
    [
      "a conflict, with a short list",
      [[{ a: 1 }, { a: 2 }], { ...abort, names: ["base"] }],
      "values[1]: a disagrees with the value in base",
    ],
    [
      "a conflict, with a null name",
      [[{ a: 1 }, { a: 2 }], { ...abort, names: [null, "b"] }],
      "b: a disagrees with the value in values[0]",
    ],
    [
      "a conflict after a null layer",
      [[null, { a: 1 }, { a: 2 }], { ...abort, names: ["x", "y", "z"] }],
      "z: a disagrees with the value in y",
    ],
    ["too many names", [[{}], { names }], "options.names has 2 names, but values has only 1"],
    ["a name that is a list", [[{}], { names: [[]] }], "options.names[0] must be a string"],
    ['a conflict under "error", for "abort"', [[1, 2], { conflict_strategy: "error" }], "disagree"],
  ]);
});

describe("explain", () => {
  const layers = [{ a: 1 }, { a: 2 }];
  gives("explain", [
    ["names", [layers, { names }], { a: { layer: "prod.yaml", overrides: ["base.yaml"] } }],
    [
      "the set that fileset gives",
      [layers, { names: typed("set(string)", names) }],
      { a: { layer: "prod.yaml", overrides: ["base.yaml"] } },
    ],
    ["positions for the unnamed", [layers, { names: [] }], { a: { layer: "values[1]", overrides: ["values[0]"] } }],
    [
      "an unknown name",
      [layers, { names: ["x", unknown("string")] }],
      { a: { layer: present("string"), overrides: ["x"] } },
    ],
    [
      "names that may be null",
      [layers, { names: unknown("list(string)") }],
      { a: { layer: unknown(), overrides: [unknown()] } },
    ],
  ]);
});

describe("texts", () => {
  refuses("merge_yaml", [
    ["a syntax error", [["a: 1", "a: 1\n\tb: 2"], { names }], "prod.yaml:2:"],
    [
      "a conflict, at its keys",
      [["x:\n  a: 1\n  b: 1", "x: {b: 2}"], abort],
      "prod.yaml:1:5: x.b disagrees with the value in base.yaml:3:3",
    ],
    [
      "a conflict with an unnamed text",
      [["a: 1", "\na: 2"], { ...abort, names: ["b"] }],
      "documents[1], line 2, column 1",
    ],
    [
      "a conflict after a byte-order mark and CRLF",
      [["\uFEFFa: 1\r\n", "b: 1\r\n\r\na: 2\r\n"], abort],
      "prod.yaml:3:1: a disagrees with the value in base.yaml:1:1",
    ],
    ["a conflict after an emoji", [["{😀: 1, a: 1}", "a: 2"], abort], "base.yaml:1:8;"],
    ["a conflict in a later document", [["a: 1", "b: 1\n---\n# c\na: 2"], abort], "prod.yaml:4:1"],
    [
      "a conflict that came through <<",
      [["d: &d {a: 1}\nx: {a: 2}", "x:\n  <<: *d"], abort],
      "base.yaml:1:8: x.a disagrees with the value in base.yaml:2:5",
    ],
    [
      "a conflict in a list, at the dash",
      [["l:\n  - 1\n  - 2", "l:\n- 1\n-   3"], { ...abort, list_merge_strategy: "merge" }],
      "prod.yaml:3:1: l[1] disagrees with the value in base.yaml:3:3",
    ],
  ]);
  refuses("merge_json", [
    [
      "a conflict after comments",
      [['/* é\n */ {"a": 1}', '// c\n{ "a": 2 }'], abort],
      "prod.yaml:2:3: a disagrees with the value in base.yaml:2:6",
    ],
    ["a syntax error", [["{}", '{\n"a" 1}'], { names }], "prod.yaml:2:5"],
  ]);
  refuses("decode_yaml", [
    ["a syntax error", ["a: 1\n\tb: 2", { name: "teams/data.yaml" }], "teams/data.yaml:2:"],
    ['a tag under "abort", for "error"', ["a: !x 1", { tags: "abort" }], "text, line 1, column 4"],
  ]);
  gives("decode_yaml", [["an unknown name", ["a: 1", { name: unknown("string") }], [{ a: 1 }]]]);
});
