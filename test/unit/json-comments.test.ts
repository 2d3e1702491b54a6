// JSON with comments, given to a function that reads YAML.

import { describe, expect, test } from "vitest";
import { dataOf, errorOf } from "../support/values.ts";

describe("a comment is dropped", () => {
  test.each([
    ["the only key", '{\n  // "a": 2\n}\n', {}],
    ["the only key, without a space", '{\n  //"a": 2\n}\n', {}],
    ["a block", '{\n  /*\n  "a": 2\n  */\n}', {}],
    ["in a list of strings", '[\n  "a", //office\n  "b"\n]', ["a", "b"]],
    ["in a list of numbers", "[\n  80, // web\n  443//tls\n]", [80, 443]],
    ["after a comment of YAML's", '# ours\n{\n  // "b": 2,\n  "a": 1\n}', { a: 1 }],
    ["after a document marker", '---\n{\n  "a": 1 // one\n}\n...\n', { a: 1 }],
    ["with Windows line ends and tabs", '\uFEFF[\r\n\t"a", /* x */\r\n\t"b", // y\r\n]', ["a", "b"]],
  ])("%s", async (_title, text, data) => {
    expect(await dataOf("load", [text])).toEqual(data);
    expect(await dataOf("decode_yaml", text)).toEqual([data]);
    expect(await dataOf("decode_yaml", await dataOf("merge_yaml", [text]))).toEqual([data]);
  });

  test("a file that is commented out adds nothing", async () => {
    expect(await dataOf("load", ["a: 1", '// {\n//   "a": 2\n// }\n', '// "b": 2'])).toEqual({ a: 1 });
  });

  test("in each document of a stream", async () => {
    expect(await dataOf("load", ['a: x // y\n---\n{\n  // "a": 2\n}\n--- {"b": 1 // c\n}'])).toEqual({
      a: "x // y",
      b: 1,
    });
  });

  test("in an embedded document", async () => {
    const options = { rules: [{ path: "", embedded: "yaml" }] };
    expect(await dataOf("deepmerge", ["a: 1", '{\n // "a": 2\n}'], options)).toBe("a: 1\n");
  });
});

describe("a slip beside a comment is an error at its line", () => {
  test.each([
    ["a key without quotes", '{\n  "type": "object",\n  // CANARY\n  required: ["b"]\n}', 4],
    ["single quotes", "{\n  // CANARY\n  'a': 1\n}", 3],
    ["a comment without a space", '{\n  "a": 1,\n  //CANARY\n  b: 2\n}', 4],
    ["a comment before a value", '{\n  "a": //CANARY\n    1,\n  b: 2\n}', 4],
    ["a word without quotes", '{\n  "a": prod// CANARY\n}', 2],
    ["such a word before a block", '{\n  "a": prod/* CANARY */\n}', 2],
    ["a number with a leading zero", "[\n  1, /* CANARY */\n  007\n]", 3],
    ["a missing comma", "[\n  1 // CANARY\n  2\n]", 3],
    ["a comment that hides the closing brace", '{ "a": 1 // CANARY }', 1],
    ["a comment that is never closed", '{\n  "a": 1, /* CANARY\n  "b": 2\n}', 2],
    ["an empty comment", '{\n  /**/\n  "a": 1, b: 2\n}', 3],
    ["a comment before the text", "// CANARY: x\n{a: 1}", 2],
    ["a second document", "a: 1\n---\n{\n  // CANARY\n  b: 1\n}", 5],
  ])("%s", async (_title, text, line) => {
    const errors = [
      await errorOf("load", [text]),
      await errorOf("merge_yaml", [text]),
      await errorOf("decode_yaml", text),
      await errorOf("validate", {}, text),
    ];
    for (const error of errors) {
      expect(error).toContain(`line ${line},`);
      expect(error).not.toContain("CANARY");
    }
  });
});

describe("slashes in YAML stay", () => {
  test.each([
    ["paths: [/*]", { paths: ["/*"] }],
    ["[/*, /a/*/b]", ["/*", "/a/*/b"]],
    ['["a", /**/*.js, /*/b/*/c]', ["a", "/**/*.js", "/*/b/*/c"]],
    ["{url: //cdn.example.com}", { url: "//cdn.example.com" }],
    ['{"url": //cdn.example.com}', { url: "//cdn.example.com" }],
    ['{\n  "url": //cdn.example.com,\n  "b": 1\n}', { url: "//cdn.example.com", b: 1 }],
    ['{\n  "url": https://example.com/*,\n  "b": 1\n}', { url: "https://example.com/*", b: 1 }],
    ["[\n  //host/a,\n  //host/b\n]", ["//host/a", "//host/b"]],
    ["- //host/a\n- '// b'", ["//host/a", "// b"]],
    ["[\n  /*\n]", ["/*"]],
    ["{\n  js: \"\\\n    // one\\n\\\n    two\",\n  b: 'x\n    // y'\n}", { js: "// one\ntwo", b: "x // y" }],
    ["{jq: .a // .b}", { jq: ".a // .b" }],
    ["{\n  a: 'x // y', # z // w\n  b: \"// v\"\n}", { a: "x // y", b: "// v" }],
    ["[a]\n---\nb: x // y", { b: "x // y" }],
    ["{port: 80, 'on': true}", { port: 80, on: true }],
  ])("%j", async (text, data) => {
    expect(await dataOf("load", [text], { type_mismatch_strategy: "replace" })).toEqual(data);
  });
});

test("a string or word of several megabytes is searched for comments like any other", async () => {
  const [escapes, word] = ["\\n".repeat(4_000_000), "a/".repeat(4_000_000)];
  expect(await errorOf("load", [`["${escapes}", ${word}, // note\n 1]`])).toContain("read as JSON");
});
