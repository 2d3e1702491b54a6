import { expect, test } from "vitest";
import { Problems } from "../../src/errors/problem.ts";
import { describePath, describeTrail } from "../../src/errors/trail.ts";
import { fillReferences } from "../../src/interpolate/interpolate.ts";
import { gives, refuses } from "../support/tables.ts";
import { dataOf, errorOf, present, toData, toValue, typed, unknown, y } from "../support/values.ts";

const records = (list) => typed("set(object({ k = string, v = string }))", list);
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
  [
    "nor is a selector into the set that holds the string",
    [{ s: records(y`[{ k: a, v: "%{s[k=b].v}" }, { k: b, v: x }]`) }],
    { s: records(y`[{ k: a, v: x }, { k: b, v: x }]`) },
  ],
  [
    "elements of a set that become equal are one",
    [{ s: records(y`[{ k: a, v: "%{env}" }, { k: a, v: prod }]`), x: "%{s[k=a].v}" }, facts],
    { s: records(y`[{ k: a, v: prod }]`), x: "prod" },
  ],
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
  ["a map in text", [{ a: "-%{os}" }, facts], "at a", "finds a map"],
  ["a null in text", [{ a: "-%{b}", b: null }], "null"],
  ["two keys that become one", [{ m: { "%{env}": 1, prod: 2 } }, facts], "m.prod", "one key"],
]);

test("many selectors into one long list find each its element", async () => {
  const list = Array.from({ length: 40 }, (_, i) => ({ k: i, next: `%{l[k=${(i + 1) % 40}].k}` }));
  expect((await dataOf("interpolate", { l: list })).l).toEqual(list.map(({ k }) => ({ k, next: (k + 1) % 40 })));
});

test.each([
  ["%{os.famly}", true],
  ["%{so.family}", true],
  ["%{lookup('nme')}", true],
  ["%{os.hunter2}", false],
  ["%{so.hunter2}", false],
])("%s is quoted only if it is within two edits of a name that exists", async (reference, isQuoted) => {
  const error = await errorOf("interpolate", { name: 1, a: `secret ${reference}` }, facts);
  expect(error.includes(reference)).toBe(isQuoted);
  expect(error).not.toMatch(/secret|hunter2/);
});

const fill = (data, more = {}) => {
  const problems = new Problems();
  const result = fillReferences(toValue(data), { variables: toValue({ v: "x" }), missing: "error", ...more }, problems);
  return { result: toData(result), paths: problems.kept.map(({ path }) => describePath(path)) };
};

test("all independent problems are gathered, and none that follows from another", async () => {
  const data = y`{
    follows: "%{missing.x}-%{a}-%{keys.x}", missing: "%{nowhere}", a: "%{b}", b: "%{a}%{a}", text: "-%{l}",
    l: [{ k: 1 }, { k: 1 }], twice: "%{l[k=1]}", keys: { "%{nowhere}": 1 }, same: { "%{v}": 1, x: 2 } }`;
  expect(fill(data).paths).toEqual(["missing", "b", 'keys["%%{nowhere}"]', "text", "twice", 'same["%%{v}"]']);
  expect(await errorOf("interpolate", data, { variables: { v: "x" } })).toContain("in 6 places");
});

test("the caller can have strings and keys left unread", () => {
  const isRead = (trail) => !describeTrail(trail).startsWith("raw");
  const only = { readsValue: (_value, trail) => isRead(trail), readsKey: (_key, _map, trail) => isRead(trail) };
  expect(fill({ raw: { "%{v}": "%{no}", p: "%{v}" }, "%{v}": "%{v}-%{raw.p}" }, only)).toEqual({
    result: { raw: { "%{v}": "%{no}", p: "%{v}" }, x: "x-%{v}" },
    paths: [],
  });
});
