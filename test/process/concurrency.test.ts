import { expect, test } from "vitest";
import { startProvider } from "../support/host.ts";
import { toData } from "../support/values.ts";

test("100 calls at once each get their own answer, whether they fail, are large or wait for a reader to load", async () => {
  const { call } = await startProvider();
  const kinds = [
    (i) => [["merge", { a: "x".repeat(i * 2000) }, { i }], { a: "x".repeat(i * 2000), i }],
    (i) => [["merge_yaml", [`a: &x ${i}`, "b: *x"]], `a: ${i}\nb: ${i}\n`],
    (i) => [["merge_json", [`{"a": ${i}}`]], `{"a":${i}}`],
    (i) => [["prune", {}, { [`option${i}`]: true }], expect.stringContaining(`option${i} `)],
  ];
  const cases = Array.from({ length: 100 }, (_, i) => kinds[i % kinds.length](i));
  const replies = await Promise.all(cases.map(([args]) => call(...args)));
  expect(replies.map(({ value, error }) => error?.text ?? toData(value))).toEqual(cases.map(([, want]) => want));
});
