// A syntax error names its real cause, and input that Terraform's own yamldecode reads is no error.

import { describe, expect, test } from "vitest";
import { dataOf, errorOf } from "../support/values.ts";

const errorIn = (text) => errorOf("merge_yaml", [text], { names: ["a"] });

describe("JSON that is indented with tabs", () => {
  test.each([
    ['{\n\t"a": 1\n\t"b": 2\n}', "a:3:", "comma"],
    ['{\n\t"a": "x"\n\t"b": 2\n}', "a:3:", "comma"],
    ['{\n\t"a": 1,,\n\t"b": 2\n}', "a:2:", "a value is missing"],
    ['{\n\t"a": "x\\q"\n}', "a:2:", "escape"],
    ['{\n\t"a" 1,\n\t"b": 2\n}', "a:2:", "colon"],
    ['{\n\t"a": 1\n\t}\n\t}', "a:4:", "closes nothing"],
    ['a: [\n\t"x"\n\t"y"\n]', "a:3:", "comma"],
  ])("%j", async (text, place, cause) => {
    const error = await errorIn(text);
    expect(error).toContain(place);
    expect(error).toContain(cause);
    expect(error).not.toContain("tab");
  });

  test("a tab after the brackets is still blamed", async () => {
    expect(await errorIn("a: [\n\tx\n]\nb:\n\tc: 1")).toContain("a:5:1: a tab");
  });
});

describe("a character that a value cannot start with", () => {
  test.each([
    ["a: %{CANARY}.com", "1:4", "%"],
    ["a: %{CANARY}: y", "1:4", "%"],
    ["a: [b, %{CANARY}]", "1:8", "%"],
    ["a: {b: %{CANARY}}", "1:8", "%"],
    ["%{CANARY}: 1", "1:1", "%"],
    ["a: 1\n%{CANARY}: 1", "2:1", "%"],
    ["a: *.CANARY.com", "1:4", "*"],
    ["a: */5 * * * *", "1:4", "*"],
    ["a: * * * * *", "1:4", "*"],
    ["a: [*]", "1:5", "*"],
    ["a:\n  *: {b: 1}", "2:3", "*"],
    ["a:\n  *.CANARY: 1", "2:3", "*"],
    ["a: *CANARY text", "1:4", "*"],
    ["a: @CANARY", "1:4", "@"],
  ])("%j", async (text, place, character) => {
    const error = await errorIn(text);
    expect(error).toContain(`a:${place}: a key or value cannot start with ${character}`);
    expect(error).toContain("quotes");
    expect(error).not.toContain("CANARY");
  });

  test("an alias is not blamed for a mistake further on", async () => {
    expect(await errorIn("a: &x 1\nb: *x # note\nc: [*x, *x]\nd: 'open")).toContain("a:4:4: this quote");
  });
});

test.each([
  ['a: "x"\u00a0# note', "a:1:7: a no-break space"],
  ["// note\na: 1", "a:1:1: a comment in YAML starts with #"],
  ['a: "x" // note', "a:1:8: a comment in YAML starts with #"],
  ["a: '{\nb: 'x'\n", "a:1:4: this quote is never closed"],
  ["a: 'x\n\"b\": 1\nc: y'", "a:1:4: this quote is never closed"],
])("%j", async (text, cause) => {
  expect(await errorIn(text)).toContain(cause);
});

test.each([
  ["a comment straight after a quote", ["a: \"x\"# it's: [\nb: 'y'#"], { a: "x", b: "y" }],
  ["a comment straight after a bracket", ["- [y]# a - b\n- {z: 1}#c\n- w#x"], [["y"], { z: 1 }, "w#x"]],
  ["such comments inside brackets", ['[ "x"# a\n, [y]# b\n, z#w ]'], ["x", ["y"], "z#w"]],
  [
    "unindented JSON in single quotes",
    ['a: \'{\n"b": [\n{\n"c": 1\n}]\n}\'\nd: 1'],
    { a: '{ "b": [ { "c": 1 }] }', d: 1 },
  ],
  ["such JSON further down", ["a:\n  - b: '[{\n  \"c\": 1\n}]'"], { a: [{ b: '[{ "c": 1 }]' }] }],
])("%s is read", async (_title, [text], data) => {
  expect(await dataOf("load", [text])).toEqual(data);
});
