// A script may come from someone else's module, and the process has the user's credentials.

import { expect, test } from "vitest";
import { objectValue } from "../../src/cty/value.ts";
import { startProvider } from "../support/host.ts";
import { many } from "../support/over-limit.ts";
import { exactly, show, showData, toData, toValue } from "../support/values.ts";

async function scripting() {
  const provider = await startProvider({ env: { CLOUD_TOKEN: "hunter2", TZ: "Asia/Tokyo" } });
  async function run(source, vars = null) {
    const { value, error } = await provider.call("javascript", source, vars);
    return error?.text ?? toData(value);
  }
  return { ...provider, run };
}

test("nothing leads out", async () => {
  const { run, call } = await scripting();
  const names = ["process", "require", "fetch", "Bun", "std", "os", "setTimeout", "WebAssembly", "module"];
  const probe = `[${names.map((name) => `typeof ${name}`)}]`;
  const nothing = names.map(() => "undefined");
  expect(await run(probe)).toEqual(nothing);
  for (const start of ["v", "v.l", "v.l[0]", "this", "_", "console.log"]) {
    expect(await run(`${start}.constructor.constructor("return ${probe}")()`, { v: { l: ["x"] } })).toEqual(nothing);
  }
  const rules = [{ path: "", resolver: `(a, b, path) => path.constructor.constructor("return ${probe}")()` }];
  expect(toData((await call("deepmerge", [{}, {}], { rules })).value)).toEqual(nothing);
  expect(await run('let got = "nothing"; import("node:fs").then((fs) => { got = fs }); got')).toBe("nothing");
  expect(await run('import("node:fs")')).toContain("a promise");
  expect(await run('import fs from "node:fs"')).toContain("SyntaxError");
});

test("one call leaves nothing for the next", async () => {
  const { run } = await scripting();
  await run(
    "left = 1; Object.prototype.p = 1; Array.prototype.map = null; _.each = null; Promise.resolve().then(() => { late = 1 }); 1",
    { v: 1 },
  );
  expect(await run("[typeof left, typeof v, typeof late, typeof {}.p, typeof [].map, typeof _.each]")).toEqual([
    ...many(4, () => "undefined"),
    "function",
    "function",
  ]);
});

test("calls at the same time do not mix", async () => {
  const { run } = await scripting();
  const results = await Promise.all(many(40, (n) => run("globalThis.sum = (globalThis.sum ?? 0) + n", { n })));
  expect(results).toEqual(many(40, (n) => n));
});

test("there is no clock, chance or time zone", async () => {
  const { run } = await scripting();
  for (const source of ["Date.now()", "new Date()", "Date()", "new (new Date(0).constructor)()", "_.now()"]) {
    expect(await run(source)).toContain("clock");
  }
  for (const source of ["Math.random()", "_.shuffle([1, 2, 3])"]) expect(await run(source)).toContain("random");
  expect(await run("[new Date(0).getHours(), +new Date(1970, 0, 1), typeof performance]")).toEqual([0, 0, "undefined"]);
});

test.each([
  ["a loop that catches", "for (;;) try { for (;;); } catch {}"],
  ["recursion", "(function f() { return f() + 1 })()"],
  ["a regular expression", `/^(a+)+$/.test("${"a".repeat(60)}!")`],
  ["a loop around a slow built-in", 'const s = "x".repeat(1e7); for (;;) s.indexOf("xy")'],
  ["a getter", "({ get a() { for (;;); } })"],
  ["toJSON", "({ toJSON() { for (;;); } })"],
  ["an error's message", "throw { toJSON() { for (;;); } }"],
  ["growing memory", "const a = []; for (;;) a.push(new Array(1e5).fill(a))"],
  ["a growing string", 'let s = "xx"; for (;;) s += s'],
  ["deep data in a built-in", 'JSON.parse("[".repeat(1e6))'],
  ["a result that doubles", "let a = [1]; for (let i = 0; i < 60; i++) a = [a, a]; a"],
])("%s ends at a limit, and the next call works", async (_what, source) => {
  const { run } = await scripting();
  expect(await run(source)).toContain("limit");
  expect(await run("1 + 1")).toBe(2);
});

test("the resolvers of one call share its limits", async () => {
  const { call } = await scripting();
  const rules = [{ path: "[*]", resolver: "() => { for (let i = 0; i < 1e6; i++); return 1 }" }];
  const merged = (count) =>
    call(
      "deepmerge",
      many(2, () => many(count, () => 0)),
      { list_merge_strategy: "merge", rules },
    );
  expect((await merged(2)).error).toBeUndefined();
  expect((await merged(2000)).error.text).toContain("limit");
});

test("any key, number and text goes in and comes out whole", async () => {
  const { call } = await scripting();
  const entries = [
    ["__proto__", { constructor: 2n ** 80n }],
    ["", -(2n ** 53n) - 1n],
    ["1", '\0\u2028😀é\\"\uffff'],
    ["toJSON", 1],
  ];
  const v = exactly(objectValue(new Map(entries.map(([key, data]) => [key, toValue(data)]))));
  expect(show((await call("javascript", "v", { v })).value)).toBe(showData(v));
});
