// A marker stands in every value. It may come back in a result, but in no error and no log.
import { expect, test } from "vitest";
import { FUNCTIONS } from "../../src/functions/index.ts";
import { startProvider } from "../support/host.ts";
import { mutateText } from "../support/mutate.ts";
import { wireArguments } from "../support/plugin-client.ts";
import { checkWithDice, POOL, randomLayers, randomMergeOptions, randomValue } from "../support/random.ts";
import { toValue, typed } from "../support/values.ts";

const S = "hunter2";
const N = 7654321;
const MARKER = /hunter2|7654321/;
const MARKED = { keys: POOL.keys, strings: [S, `${S}b`, `!${S}`], numbers: [N, -N] };
const byKey = { list_merge_strategy: "merge_by_key", merge_keys: ["k"] };

const MISTAKES = [
  ["merge", S],
  ["merge", [S]],
  ["mergo", { a: S }, S],
  ["mergo", N],
  ["deepmerge", S],
  ["deepmerge", typed("set(string)", [S])],
  ["deepmerge", [], S],
  ["deepmerge", [], {}, S],
  ["deepmerge", [], { nope: S }],
  ["deepmerge", [], { null_strategy: S }],
  ["deepmerge", [], { merge_keys: S }],
  ["deepmerge", [], { merge_keys: [[S]] }],
  ["deepmerge", [], { knockout_prefix: [S] }],
  ["deepmerge", [], { rules: [S] }],
  ["deepmerge", [], { rules: [{ knockout_prefix: S }] }],
  ["deepmerge", [[S]], { list_merge_strategy: "merge_by_key" }],
  ["deepmerge", [{ a: S }, { a: N }], { conflict_strategy: "abort" }],
  ["explain", [{ a: S }, { a: [S] }], { type_mismatch_strategy: "abort" }],
  ["deepmerge", [[{ k: S }], [{ k: S }, { k: S }]], byKey],
  ["merge_json", [{ a: S }]],
  ["merge_json", [`{"a": ${S}}`]],
  ["merge_json", [`{"a": "${S}", "a": ${N}}`]],
  ["merge_json", [`{"a": "${S}\\x"}`]],
  ["merge_yaml", [`a: "${S}`]],
  ["merge_yaml", [`a: "\\x${S}"`]],
  ["merge_yaml", [`a: *${S}`]],
  ["merge_yaml", [`a: &${S} [*${S}]`]],
  ["merge_yaml", [`a: !${S}!x y`]],
  ["merge_yaml", [`a: |${S}`]],
  ["merge_yaml", [`<<: ${S}`]],
  ["merge_yaml", [`? [${S}]\n: 1`]],
  ["merge_yaml", [`a:\n\tb: ${S}`]],
  ["merge_yaml", [`a: ${S}\na: ${N}`]],
  ["merge_yaml", [`a: !Ref ${S}`, `a: ${N}`], { conflict_strategy: "abort" }],
  ["defaults", { a: typed("number", null) }, { a: S }],
  ["defaults", { nope: S }, { a: S }, { extra_attributes: "error" }],
  ["convert", { a: S, b: N, c: [S] }, "object({ a = number, b = bool, c = string, d = any })"],
  ["convert", [N, [S]], "list(any)"],
  ["convert", [S], "tuple([])"],
  ["convert", `${N}e999999999`, "number"],
  ["convert", { nope: S }, "object({})", { extra_attributes: "error" }],
  ["convert", {}, `object({ a = optional(number, "${S}") })`],
  ["convert", {}, `object({ a = optional(string, "${S}) })`],
  ["convert", {}, `object({ a = optional(string, ${S}) })`],
  ["prune", S, { empty: S }],
  ["iterable", S],
  ["iterable", { a: { m: S } }, "m"],
  ["iterable", {}, [S]],
  ["iterable", [{ k: S }]],
  ["iterable", [{ k: [S] }], { key_attributes: ["k"] }],
  ["iterable", { "a-b": { c: S }, a: { "b-c": N } }],
  ["iterable", { a: S }, { recursive: true }],
];

async function watched() {
  const provider = await startProvider({ env: { TF_LOG: "trace" } });
  async function expectQuietLog() {
    provider.child.kill("SIGTERM");
    await provider.exited;
    expect(provider.stderr()).toContain("calling a function");
    expect(provider.stderr().replace(/"@timestamp":"[^"]*"/g, "")).not.toMatch(MARKER);
  }
  return { ...provider, expectQuietLog };
}

test("in each kind of mistake", async () => {
  const { call, callRaw, expectQuietLog } = await watched();
  for (const mistake of MISTAKES) {
    const { error } = await call(...mistake);
    expect(error?.text, JSON.stringify(mistake)).toMatch(/\w/);
    expect(error.text).not.toMatch(MARKER);
  }
  for (const wire of [{ msgpack: Buffer.from(`\x92\xc4\x08"number"\xa7${S}`, "latin1") }, { json: Buffer.from(S) }]) {
    expect((await callRaw("prune", [wire])).error.text).not.toMatch(MARKER);
  }
  await expectQuietLog();
});

test("in random calls and damaged documents", async () => {
  const { call, callRaw, expectQuietLog } = await watched();
  const errors = [];
  await checkWithDice(300, async (dice) => {
    // The key of an iterable's entry is shown when it collides, and a list's literals become keys.
    const { name } = dice.pick(FUNCTIONS.filter((one) => !["iterable", "convert"].includes(one.name)));
    const layers = { kind: "tuple", items: randomLayers(dice, MARKED) };
    const loose = dice.several(3, () => randomValue(dice, 2, MARKED));
    const damaged = mutateText(dice, `{"a": ["${S}", ${N}]}`, [..."[]{}\"'\\\t\n&*!|", "- "]);
    const replies = await Promise.all([
      callRaw("deepmerge", wireArguments("deepmerge", [layers, toValue(randomMergeOptions(dice))])),
      callRaw(name, wireArguments(name, loose)),
      call("merge_json", [damaged]),
      call("merge_yaml", [damaged]),
    ]);
    errors.push(...replies.flatMap(({ error }) => error?.text ?? []));
  });
  expect(errors.length).toBeGreaterThan(200);
  expect(errors.filter((text) => MARKER.test(text))).toEqual([]);
  await expectQuietLog();
});
