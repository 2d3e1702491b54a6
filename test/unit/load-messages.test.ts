// How the error of load speaks to someone who knows only the YAML file.
import { describe, expect, test } from "vitest";
import { refuses } from "../support/tables.ts";
import { dataOf, errorOf } from "../support/values.ts";

const names = ["org.yaml", "prod.yaml"];
const linesOf = async (layers, more = {}) =>
  (await errorOf("load", layers, { names: names.slice(0, layers.length), ...more }))
    .split("\n")
    .slice(1)
    .map((line) => line.trim());

describe("problems come in the order of the layers, and then by line", () => {
  const layers = ["z: x\ny: x\nb: 1", "c: x\nb: x\na: x"];
  test.each([
    ["from a schema", layers, { schema: "additionalProperties: {type: number}" }],
    ["from a type", layers, { type: "map(number)" }],
    ["from references", layers.map((text) => text.replaceAll("x", "'%{nowhere}'")), { variables: {} }],
  ])("%s", async (_title, given, more) => {
    const places = (await linesOf(given, more)).flatMap((line) => /^[\w.]+:\d+/.exec(line) ?? []);
    expect(places).toEqual(["org.yaml:1", "org.yaml:2", "prod.yaml:1", "prod.yaml:2", "prod.yaml:3"]);
  });

  test("also where only the first are shown", async () => {
    const later = Array.from({ length: 30 }, (_, i) => `a${i}: x\n`).join("");
    const type = `object({${Array.from({ length: 30 }, (_, i) => `a${i} = number,`).join("")} z = number})`;
    expect((await linesOf(["z: x", later], { type }))[0]).toMatch(/^org\.yaml:1:1/);
  });
});

describe("an option stands once, in the last line", () => {
  test.each([
    ["type_mismatch_strategy", ["a: {}\nb: {}", "a: 1\nb: 1"], {}],
    ["null_strategy", ["a: 1\nb: 1", "a:\nb:"], {}],
    ["conflict_strategy", ["a: 1\nb: 1", "a: 2\nb: 2"], { conflict_strategy: "abort" }],
    ["repeated_keys", ["a: 1\na: 2", "b: 1\nb: 2"], {}],
    ["tags", ["a: !x", "b: !y"], {}],
    ["missing", ["a: '%{x}'", "b: '%{y}'"], { variables: {} }],
    ["extra_attributes", ["a: 1", "b: 1"], { type: "object({})" }],
    ["ignore_nulls", ["a: null", "b: null"], { schema: "additionalProperties: {type: number}" }],
    [
      "keyless_strategy",
      ["a: [{k: 1}]\nb: [{k: 1}]", "a: [{}]\nb: [{}]"],
      { list_merge_strategy: "merge_by_key", merge_keys: "k", keyless_strategy: "abort" },
    ],
    [
      "merge_keys",
      ["a: [{k: 1}]\nb: [{k: 1}]", "a: [{k: 1}, {k: 1}]\nb: [{k: 1}, {k: 1}]"],
      { list_merge_strategy: "merge_by_key", merge_keys: "k" },
    ],
  ])("%s", async (option, layers, more) => {
    const lines = await linesOf(layers, more);
    expect(lines.map((line) => /^\w+\.yaml:\d+:\d+: |^In the Terraform call, /.test(line))).toEqual([true, true, true]);
    expect(lines.map((line) => line.split(option).length - 1)).toEqual([0, 0, 1]);
  });

  test("and so does advice that problems share", async () => {
    const lines = await linesOf(["a: 1\nb: 2"], { schema: "additionalProperties: {type: string}" });
    expect(lines.map((line) => line.includes("put it in quotes"))).toEqual([true, false]);
  });
});

describe("the keys that one map lacks", () => {
  const schema = "additionalProperties: {required: [owner, members], items: {required: [image, port]}}";
  const byName = { list_merge_strategy: "merge_by_key", merge_keys: "name" };
  refuses("load", [
    [
      "are one problem, which names the sibling",
      [["shop: {owner: a, members: b}", "shpo: {size: 2}"], { schema }],
      "1 problem",
      '"owner" and "members"',
      'did you mean "shop"',
    ],
    [
      "under a type too",
      [["shop: {a: 1, b: 1}", "shpo: {}"], { type: "map(object({a=any,b=any}))" }],
      "1 problem",
      '"a" and "b"',
      '"shop"',
    ],
  ]);

  test("a sibling in a list is named by its place", async () => {
    const lines = await linesOf(
      ["l:\n- {name: api, image: a, port: 1}\n- {name: hunter2, image: a, port: 1}", "l: [{name: hunter3}]"],
      { schema, ...byName },
    );
    expect(lines).toEqual([
      'prod.yaml:1:5: l[2] lacks the required keys "image" and "port" (did you mean the item at org.yaml:3:4, which has nearly the same "name"?)',
    ]);
  });

  test("a sibling that is not near is not offered", async () => {
    expect((await linesOf(["shop: {owner: a, members: b}", "data: {}"], { schema })).join()).not.toContain("shop");
  });

  test("stay apart in violations", async () => {
    expect(await dataOf("violations", { a: {} }, schema)).toHaveLength(2);
  });
});

describe("a list item that has run into the next", () => {
  test.each([
    ["load", "l:\n- a: 1\n  b: 1\n  c: 1\n  b: 2\n  c: 2", "line 5", "dash"],
    ["load", "l:\n- name: a\n  image: x\n  name: b\n  image: x", "line 4", "dash"],
    ["load", "l:\n- name: a\n  name: b", "line 3", "dash"],
    ["merge_yaml", "- name: a\n  image: x\n  name: b\n  image: y", "line 3", "dash"],
    ["load", "l: [{a: 1, b: 1, a: 2, b: 2}]", "column 18", "braces"],
  ])("in %s, %j", async (name, text, place, word) => {
    const error = await errorOf(name, [text]);
    expect([error.includes(place), error.includes(word), /repeated_keys|2 problems/.test(error)]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("but not a map inside an item", async () => {
    expect(await errorOf("load", ["- m:\n    a: 1\n    b: 1\n    a: 2\n    b: 2"])).not.toContain("dash");
  });
});

describe("advice on a type", () => {
  refuses("load", [
    [
      "under a list of types",
      [["v: 1.10"], { schema: "properties: {v: {type: [string, 'null']}}" }],
      "put it in quotes",
    ],
    [
      "under a list without string",
      [["v: yes"], { schema: "properties: {v: {type: [boolean, 'null']}}" }],
      "write true or false",
    ],
    ["a bool under type", [["v: yes"], { type: "map(bool)" }], "write true or false"],
    ["a number under type", [["v: 10Gi"], { type: "map(number)" }], "no unit"],
    ["a list under type", [["v: a"], { type: "map(list(string))" }], '"- "'],
    [
      "outside a key that has a semicolon",
      [['"a; b":'], { schema: "additionalProperties: {type: string}" }],
      '["a; b"] must be a string, not null (nothing is written after it)',
    ],
  ]);
});

describe("mistakes in a call", () => {
  refuses("deepmerge", [
    ["layers without brackets", [{}, {}, {}], "deepmerge([a, b, c])"],
    ["two layers without brackets", [{ a: 1 }, { b: 1 }], "brackets"],
    ["append", [[], { list_merge_strategy: "append" }], 'did you mean "concat"'],
    [
      "a repeated Sid",
      [[{ Statement: [] }, { Statement: [{ Sid: "A" }, { Sid: "A" }] }], { preset: "iam_policy" }],
      "Sid",
    ],
  ]);
  refuses("convert", [["a column after an emoji", [{}, 'object({"😀" = strng})'], "column 15"]]);
  refuses("get", [["a column in a path", [{}, '["😀"]!'], "column 6"]]);
});
