import { objectValue, stringValue, tupleValue } from "../../src/cty/value.ts";
import { mutateText } from "../support/mutate.ts";
import { randomLayers, randomMergeOptions } from "../support/random.ts";
import { randomClashes } from "../support/random-clashes.ts";
import { randomPatches, randomRecordLists } from "../support/random-patches.ts";
import { toValue, typed } from "../support/values.ts";
import { BOTH, MARKS, N, read, S, text, YAML_WORDS } from "./common.ts";

export const mergeArguments = (dice) => [tupleValue(randomLayers(dice)), toValue(randomMergeOptions(dice))];
const mappings = (dice) =>
  randomLayers(dice).map((layer) =>
    layer.kind === "null" || "entries" in layer ? layer : objectValue(new Map([["a", layer]])),
  );
const RESOLVERS = ["(a, b) => [a, b]", "() => null", "() => undefined", '() => "!"'];

const patches = (more) => (dice) => randomPatches(dice, more).map(toValue);
/** The preset's own key names in place of the pool's. */
const underPreset = (dice) => {
  const [preset, names] = dice.pick([
    ["kubernetes", { a: "env", b: "value", k: "name" }],
    ["kubernetes", { a: "containers", b: "volumes", k: "name" }],
    ["iam_policy", { a: "Statement", k: "Sid" }],
    ["ecs_containers", { a: "environment", k: "name" }],
    ["cloud_init", { a: "users", b: "packages", k: "name" }],
    ["hiera", {}],
    ["netascode", {}],
  ]);
  const text = JSON.stringify(randomPatches(dice)[0]).replace(/"([abk])":/g, (_, key) => `"${names[key] ?? key}":`);
  return [JSON.parse(text), { preset }].map(toValue);
};

const byKey = { list_merge_strategy: "merge_by_key", merge_keys: ["k"] };

const MANIFEST = read("examples/kubernetes/deployment.yaml");

export const soundness = {
  "deepmerge, under the options of presets": [3000, patches({ patch_directives: BOTH })],
  "deepmerge, under known options of presets": [6000, patches({ patch_directives: BOTH }), [1]],
  "deepmerge, on long lists of records": [3000, (dice) => randomRecordLists(dice).map(toValue), [1]],
  "explain, on long lists of records": [1500, (dice) => randomRecordLists(dice).map(toValue), [1]],
  "deepmerge, under a preset": [3000, underPreset],
  "deepmerge, under what is reserved for presets": [4000, (dice) => randomClashes(dice).map(toValue), [1]],
  "explain, under what is reserved for presets": [1500, (dice) => randomClashes(dice).map(toValue), [1]],
  "deepmerge, with resolvers": [600, patches({ resolver: RESOLVERS }), [1]],
  "explain, under known options of presets": [
    3000,
    patches({ resolver: [null, null, null, null, ...RESOLVERS.slice(0, 2)] }),
    [1],
  ],
  merge: [1500, mappings],
  deepmerge: [6000, mergeArguments],
  explain: [3000, mergeArguments],
  mergo: [
    1500,
    (dice) => [
      ...mappings(dice),
      ...dice.several(2, () => stringValue(dice.pick(["no_override", "no_null_override", "append", "union"]))),
    ],
  ],
};

export const mistakes = [
  ["merge", S],
  ["merge", [S]],
  ["merge", { a: S }, { list_merge_strategy: "concat", knockout_prefix: S }],
  ["deepmerge", [`a: ${S}\nb: ${N}`, { a: S }]],
  ["mergo", { a: S }, S],
  ["mergo", N],
  ["deepmerge", S],
  ["deepmerge", typed("set(string)", [S])],
  ["deepmerge", [], S],
  ["deepmerge", [], {}, S],
  ["deepmerge", [], { nope: S }],
  ["deepmerge", [], { null_strategy: S }],
  ["deepmerge", [], { merge_keys: { a: S } }],
  ["deepmerge", [], { merge_keys: [[S]] }],
  ["deepmerge", [], { knockout_prefix: [S] }],
  ["deepmerge", [], { rules: [S] }],
  ["deepmerge", [], { rules: [{ knockout_prefix: S }] }],
  ["deepmerge", [[S]], { list_merge_strategy: "merge_by_key" }],
  ["deepmerge", [{ a: S }, { a: N }], { conflict_strategy: "abort" }],
  ["explain", [{ a: S }, { a: [S] }], { type_mismatch_strategy: "abort" }],
  ["deepmerge", [[{ k: S }], [{ k: S }, { k: S }]], byKey],
  ["deepmerge", [[{ k: S }, { k: S }], [{ k: S }]], byKey],
  ["deepmerge", [], { insert_strategy: S }],
  ["merge_yaml", [], { unmatched_documents: S }],
  ["merge_yaml", [`kind: ${S}`, `kind: ${N}`], { preset: "kubernetes", unmatched_documents: "error" }],
  [
    "merge_yaml",
    ["kind: A", `{kind: A, apiVersion: ${S}/v1}\n---\n{kind: A, apiVersion: v1}`],
    { preset: "kubernetes" },
  ],
  ["deepmerge", [], { preset: S }],
  ["deepmerge", [1, 2].map((port) => ({ spec: { ports: [{ name: S, port }] } })), { preset: "kubernetes" }],
  [
    "deepmerge",
    [{ volumes: [{ name: S }], containerDefinitions: [{ mountPoints: [{ sourceVolume: S }] }] }, { volumes: [] }],
    { preset: "ecs_containers" },
  ],
  ["deepmerge", [[{ k: S }], [{ k: N }]], { merge_keys: ["k"] }],
  ["deepmerge", [[{ k: S }], [{ a: S }]], { ...byKey, keyless_strategy: "abort" }],
  ["deepmerge", [[S], [`${S}=1`, `${S}=2`]], { ...byKey, key_separator: "=" }],
  ["deepmerge", [[S], [[S]]], { list_merge_strategy: "concat", sort_lists: true }],
  ["deepmerge", [{ $patch: S }], { patch_directives: true }],
  ["deepmerge", [{ $retainKeys: [S] }], { patch_directives: true }],
  ["deepmerge", [`a: ${S}`, `a: "${S}`], { rules: [{ path: "", embedded: "yaml" }] }],
  ["deepmerge", [`${S}\n1\n`, `${S}\n2\n`], byKey],
  ["deepmerge", [S, S], { rules: [{ path: "", resolver: "(a) => { throw new Error(a) }" }] }],
];

export const readers = {
  "rule paths": (dice) => {
    const path = mutateText(dice, dice.pick(['**.a[*]["b.\\"c"].*', "a.b"]), MARKS);
    return text("deepmerge", [{ a: { b: 1 } }, { a: { b: 2 } }], { rules: [{ path, conflict_strategy: "first" }] });
  },
  "a stream": (dice) =>
    text("merge_yaml", [MANIFEST, mutateText(dice, MANIFEST, [...YAML_WORDS, "$patch: delete\n", "!reset "])], {
      preset: "kubernetes",
    }),
};
