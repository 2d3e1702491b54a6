import { gives, refuses } from "../support/tables.ts";
import { present, typed, unknown, y } from "../support/values.ts";

const facts = { variables: { env: "prod", os: { family: "deb" }, raw: "%{env}" } };

gives("interpolate", [
  ["variables come first", [{ env: "x", a: "in %{env}/%{ os.family }" }, facts], { env: "x", a: "in prod/deb" }],
  [
    "then the value, whose references are followed",
    [y`{ a: "%{b}!", b: "%{l[1]}", l: [0, "%{env}"] }`, facts],
    y`{ a: prod!, b: prod, l: [0, prod] }`,
  ],
  ["a variable's text is not read", [["%{raw}", "-%{raw}"], facts], ["%{env}", "-%{env}"]],
  [
    "one reference keeps its type",
    [{ a: "%{s}", s: typed("set(number)", [1]) }],
    { a: typed("set(number)", [1]), s: typed("set(number)", [1]) },
  ],
  [
    "unless its form asks for text",
    [{ n: 1.5, a: "%{lookup('n')}", b: '%{hiera("n")}', c: "%{alias('n')}" }],
    { n: 1.5, a: "1.5", b: "1.5", c: 1.5 },
  ],
  ["Hiera's other forms", [["%{::env} %{scope('os.family')} 5%{literal('%')}{x}%{}"], facts], ["prod deb 5%{x}"]],
  ["Hiera's names", [{ "ntp::servers": ["a"], x: "%{lookup('ntp::servers.0')}" }], { "ntp::servers": ["a"], x: "a" }],
  ["keys too", [{ "%{env}_db": 1, x: "%{prod_db}" }, facts], { prod_db: 1, x: 1 }],
  ["a path through a reference", [{ a: "%{b}", b: { c: 1 }, d: "%{a.c}" }], { a: { c: 1 }, b: { c: 1 }, d: 1 }],
  ["a sibling is no cycle", [{ a: { b: 1, c: "%{a.b}" } }], { a: { b: 1, c: 1 } }],
  ["what is missing can stay", [["%{x} %{", "%{[}"], { missing: "keep" }], ["%{x} %{", "%{[}"]],
  ["or go", [["a%{x}"], { missing: "empty" }], ["a"]],
  [
    "an unknown variable hides only its strings",
    [["%{v}", "-%{v}", "x"], { variables: { v: unknown("number") } }],
    [unknown("number"), present("string"), "x"],
  ],
]);

refuses("interpolate", [
  ["a reference that finds nothing", [{ a: ["%{os.famly}"] }, facts], "at a[0]", '"family"'],
  ["a variable that is only in the value", [{ a: "%{::b}", b: 1 }], "at a"],
  ["a malformed one", [{ a: "%{b" }], "at a", "malformed"],
  ["a cycle", [{ a: "%{b}", b: ["%{a}"] }], "a -> b -> b[0] -> a"],
  ["a mapping in text", [{ a: "-%{os}" }, facts], "at a", "an object"],
  ["a null in text", [{ a: "-%{b}", b: null }], "null"],
  ["two keys that become one", [{ m: { "%{env}": 1, prod: 2 } }, facts], "m.prod", "one key"],
]);
