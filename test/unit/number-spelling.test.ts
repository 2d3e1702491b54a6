// Where `load` makes a string of a number without quotes, the string is what was written.

import { gives, refuses } from "../support/tables.ts";
import { typed } from "../support/values.ts";

const SPELLINGS = ["1.30", "1234e56", "+15551234567", "1e9", "0xFF", "0o17", "-0", ".5", "1.", ".Inf", "007"];
const strings = (data) => typed("map(string)", data);

gives(
  "load",
  SPELLINGS.flatMap((text) => [
    [`${text} under a type`, [[`a: ${text}`], { type: "map(string)" }], strings({ a: text })],
    [
      `${text} through references`,
      [[`a: &a ${text}\nb: *a\nc: '%{b}'\nd: 'v%{c}'\n'k%{a}': x`], { variables: {}, type: "map(string)" }],
      strings({ a: text, b: text, c: text, d: `v${text}`, [`k${text}`]: "x" }),
    ],
  ]),
);

gives("load", [
  ["JSON", [['{"a": 1.30}'], { type: "map(string)" }], strings({ a: "1.30" })],
  ...['{"properties": {"a": {"default": 1.30}}}', "properties: {a: {default: 1.30}}"].map((schema) => [
    `the default in ${schema}`,
    [["{}"], { schema, apply_defaults: true, type: "map(string)" }],
    strings({ a: "1.30" }),
  ]),
  ["a type that unifies to strings", [["[3.10, x]"], { type: "list(any)" }], typed("list(string)", ["3.10", "x"])],
  [
    "lists that unify to lists of strings",
    [["a: [3.10]\nb: [x]"], { type: "map(list(any))" }],
    typed("map(list(string))", { a: ["3.10"], b: ["x"] }),
  ],
  ["a set of two versions", [["[3.1, 3.10]"], { type: "set(string)" }], typed("set(string)", ["3.1", "3.10"])],
  ["the later of two equal numbers", [["a: 1.3", "a: 1.30"], { type: "map(string)" }], strings({ a: "1.30" })],
  [
    "beside a default of the schema",
    [["a: 1.30"], { schema: { properties: { b: { default: "x" } } }, apply_defaults: true, type: "map(string)" }],
    strings({ a: "1.30", b: "x" }),
  ],
  [
    "a number that stays one",
    [["a: 1.30\nb: 0xFF"], { type: "map(number)" }],
    typed("map(number)", { a: 1.3, b: 255 }),
  ],
  [
    "a variable, which has no spelling, through an alias",
    [["a: &a '%{v}'\nb: *a"], { variables: { v: 1.5 }, type: "map(string)" }],
    strings({ a: "1.5", b: "1.5" }),
  ],
  [
    "a number that a resolver changed",
    [["a: 1.30", "a: 1.50"], { rules: [{ path: "a", resolver: "(a, b) => b * 2" }], type: "map(string)" }],
    strings({ a: "3" }),
  ],
]);

refuses("load", [
  ["a number under a schema's string", [["a: 1.30"], { schema: { properties: { a: { type: "string" } } } }], "quotes"],
]);
