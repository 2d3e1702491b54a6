// A marker stands in every value. It may come back in a result, but in no error and no log.

import { expect, test } from "vitest";
import { FUNCTIONS } from "../../src/functions/index.ts";
import { startProvider } from "../support/host.ts";
import { mutateText } from "../support/mutate.ts";
import { wireArguments } from "../support/plugin-client.ts";
import { checkWithDice, POOL, randomLayers, randomMergeOptions, randomValue } from "../support/random.ts";
import { randomOperation, randomPath } from "../support/random-paths.ts";
import { randomSchema } from "../support/random-schemas.ts";
import { exactly, show, toValue, typed } from "../support/values.ts";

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
  ["iterable", {}, [[S]]],
  ["iterable", { a: { m: [S] } }, "n", { require_fields: true }],
  ["deepmerge", [], { preset: S }],
  ["deepmerge", [[{ k: S }], [{ k: N }]], { merge_keys: ["k"] }],
  ["deepmerge", [[{ k: S }], [{ a: S }]], { ...byKey, keyless_strategy: "abort" }],
  ["deepmerge", [[S], [`${S}=1`, `${S}=2`]], { ...byKey, key_separator: "=" }],
  ["deepmerge", [[S], [[S]]], { list_merge_strategy: "concat", sort_lists: true }],
  ["deepmerge", [{ $patch: S }], { patch_directives: true }],
  ["deepmerge", [{ $retainKeys: [S] }], { patch_directives: true }],
  ["deepmerge", [`a: ${S}`, `a: "${S}`], { rules: [{ path: "", embedded: "yaml" }] }],
  ["deepmerge", [`${S}\n1\n`, `${S}\n2\n`], byKey],
  ["deepmerge", [S, S], { rules: [{ path: "", resolver: "(a) => { throw new Error(a) }" }] }],
  ["merge_yaml", ["a: 1", `${S}.yaml`]],
  ["merge_yaml", [`apiVersion: v1\nkind: ${S}\n---\napiVersion: v1\nkind: ${N}`]],
  ["merge_yaml", [`[${S}]`, `- !${S}`], { list_merge_strategy: "union", knockout_prefix: "!" }],
  ["merge_yaml", [`a:\n\u00a0b: ${S}`]],
  ["decode_yaml", `a: !${S} x`, { tags: "error" }],
  ["decode_yaml", `a: "${S}\\ud800"`],
  ["get", { a: S }, "a.b"],
  ["get", [{ k: S }, { k: S }], `[k=${S}]`],
  ["get", [{ k: S }], `[k=${N}]`],
  ["patch", { a: S }, [{ op: "test", path: "a", value: N }]],
  ["patch", { a: S }, [{ op: S, path: "a" }]],
  ["patch", { a: S }, [{ op: "merge", path: "a", value: N, options: { conflict_strategy: "abort" } }]],
  ["to_paths", { "a.b": S, a: { b: N } }, { style: "joined" }],
  ["from_paths", { a: S, "a.b": N }],
  ["interpolate", { a: `${S} %{${S}}` }],
  ["interpolate", { a: `%{${S}` }],
  ["interpolate", { a: `${S}%{a}` }],
  ["interpolate", { "%{v}": 1, "%{w}": 1 }, { variables: { v: S, w: S } }],
  ["javascript", "null[v]", { v: S }],
  ["javascript", "throw { v }", { v: [S] }],
  ["javascript", "JSON.parse(v)", { v: S }],
  ["validate", S, S],
  ["validate", `${S.repeat(9)}!`, { pattern: "^(\\w+)+$" }],
  ["iterable", [{ k: S }]],
  ["iterable", [{ k: [S] }], { key_attributes: ["k"] }],
  ["iterable", { "a-b": { c: S }, a: { "b-c": N } }],
  ["iterable", { a: S }, { recursive: true }],
];

/** For each keyword that can fail, a value and a schema that it does not fit. */
const MISFITS = [
  ...[{ type: "null" }, { const: 1 }, { enum: [1] }, { not: {} }, false].map((schema) => [S, schema]),
  ...[{ minLength: 9 }, { maxLength: 1 }, { pattern: "^x" }].map((schema) => [S, schema]),
  ...["date", "email", "ipv4", "uri", "uuid", "regex", "idn-hostname", "idn-email"].map((format) => [
    `(${S}`,
    { format },
  ]),
  ...["maximum", "exclusiveMaximum", "multipleOf"].map((keyword) => [N, { [keyword]: 2 }]),
  ...["minimum", "exclusiveMinimum"].map((keyword) => [-N, { [keyword]: 2 }]),
  ...["allOf", "anyOf", "oneOf"].map((keyword) => [S, { [keyword]: [{ const: 1 }, { maxLength: 1 }] }]),
  [S, { oneOf: [{}, {}] }],
  [S, { if: false, else: { $ref: "#/$defs/a" }, $defs: { a: false } }],
  ...[
    { minItems: 3 },
    { maxItems: 1 },
    { uniqueItems: true },
    { contains: false },
    { contains: true, maxContains: 1 },
  ].map((schema) => [[S, S], schema]),
  ...[{ items: false }, { prefixItems: [false] }, { unevaluatedItems: false }].map((schema) => [[S], schema]),
  ...[{ minProperties: 2 }, { maxProperties: 0 }, { required: ["b"] }, { dependentRequired: { a: ["b"] } }].map(
    (schema) => [{ a: S }, schema],
  ),
  ...["additionalProperties", "unevaluatedProperties", "propertyNames"].map((keyword) => [
    { a: S },
    { [keyword]: false },
  ]),
  ...["properties", "patternProperties", "dependentSchemas", "dependencies"].map((keyword) => [
    { a: S },
    { [keyword]: { a: false } },
  ]),
];

async function watched() {
  const provider = await startProvider({ env: { TF_LOG: "trace" } });
  let printed = "";
  provider.child.stdout.on("data", (chunk) => {
    printed += chunk;
  });
  async function expectQuietLog() {
    provider.child.kill("SIGTERM");
    await provider.exited;
    expect(printed).toBe("");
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

test("in what each keyword of a schema says", async () => {
  const { call, expectQuietLog } = await watched();
  for (const misfit of MISFITS) {
    const [{ error }, { value }] = [await call("validate", ...misfit), await call("violations", ...misfit)];
    expect(error?.text, JSON.stringify(misfit)).toContain("does not fit the schema");
    expect(error.text + show(value)).not.toMatch(MARKER);
  }
  await expectQuietLog();
});

test("in random calls and damaged documents", async () => {
  const { call, callRaw, expectQuietLog } = await watched();
  const errors = [];
  await checkWithDice(300, async (dice) => {
    // The key of an iterable's entry is shown when it collides, and a list's literals become keys.
    // A parameter of a type is text, which other tests cover. Paths and schemas may be quoted.
    const isLeftOut = ({ name, parameters }) =>
      ["iterable", "get"].includes(name) || parameters.some(({ type }) => type);
    const { name } = dice.pick(FUNCTIONS.filter((one) => !isLeftOut(one)));
    const marked = randomValue(dice, 3, MARKED);
    const layers = { kind: "tuple", items: randomLayers(dice, MARKED) };
    const loose = dice.several(3, () => randomValue(dice, 2, MARKED));
    const damaged = mutateText(dice, `{"a": ["${S}", ${N}]}`, [..."[]{}\"'\\\t\n&*!|", "- "]);
    const replies = await Promise.all([
      callRaw("deepmerge", wireArguments("deepmerge", [layers, toValue(randomMergeOptions(dice))])),
      callRaw(name, wireArguments(name, loose)),
      call("get", exactly(marked), randomPath(dice, marked)),
      call("patch", exactly(marked), [randomOperation(dice, marked)]),
      call("validate", exactly(marked), randomSchema(dice, 2)),
      call("decode_yaml", damaged),
      call("merge_json", [damaged]),
      call("merge_yaml", [damaged]),
    ]);
    errors.push(...replies.flatMap(({ error }) => error?.text ?? []));
  });
  expect(errors.length).toBeGreaterThan(200);
  expect(errors.filter((text) => MARKER.test(text))).toEqual([]);
  await expectQuietLog();
});
