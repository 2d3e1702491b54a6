// Cases for load and origins. all.ts says what each table is for.

import { mutateText } from "../support/mutate.ts";
import { POOL, randomLayers, randomMergeOptions, randomValue } from "../support/random.ts";
import { randomSchema } from "../support/random-schemas.ts";
import { wildTree } from "../support/random-trees.ts";
import { exactly, toData, toValue } from "../support/values.ts";
import { MARKS, N, read, S, text, YAML_WORDS } from "./common.ts";

const WITH_REFERENCES = { ...POOL, keys: [...POOL.keys, "%{v}"], strings: ["a", "b", "!a", "%{v}", "x%{v}", "%{a.k}"] };

/** Each layer is a map, given as a text or as a value by chance. */
export function mixedLayers(dice, pool = POOL) {
  return randomLayers(dice, pool).map((layer) => {
    const map = toValue({ a: exactly(layer) });
    return dice.oneIn(2) ? JSON.stringify(toData(map)) : exactly(map);
  });
}

const merging = (dice) => [mixedLayers(dice), { ...randomMergeOptions(dice), ...(dice.oneIn(2) && { names: ["x"] }) }];

export const soundness = {
  load: [1500, (dice) => merging(dice).map(toValue)],
  "load, with references": [
    2000,
    (dice) => {
      const variables = dice.oneIn(6) ? null : { v: dice.oneIn(3) ? exactly(randomValue(dice, 1)) : "k" };
      const options = { type_mismatch_strategy: "replace", ...randomMergeOptions(dice), variables };
      return [mixedLayers(dice, WITH_REFERENCES), { ...options, ...(variables && { missing: "keep" }) }].map(toValue);
    },
  ],
  "load, with a schema and a type": [
    800,
    (dice) => {
      const checks = { schema: { properties: { a: randomSchema(dice, 2) } }, apply_defaults: dice.oneIn(2) };
      const type = dice.pick([null, "object({ a = any, b = optional(number, 1) })", "map(any)"]);
      return [mixedLayers(dice), { type_mismatch_strategy: "replace", ...checks, type }].map(toValue);
    },
  ],
  "load, of a tree": [3000, (dice) => wildTree(dice).map(toValue)],
  "load, of a tree with known options": [3000, (dice) => wildTree(dice).map(toValue), [1]],
  "origins, of a tree": [
    1500,
    (dice) => {
      const [layers, options] = wildTree(dice);
      return [layers, { ...options, path: dice.pick([null, "p", "*.a", "s.**"]) }].map(toValue);
    },
  ],
  origins: [1500, (dice) => merging(dice).map(toValue)],
  "origins, with rules that change shapes": [
    600,
    (dice) => {
      const local = dice.pick([{ as_list: true }, { exclusive_keys: ["a", "b"] }, { embedded: "yaml" }]);
      const rules = [{ path: dice.pick(["a", "a.*", "**.a"]), ...local }];
      return [mixedLayers(dice), { ...randomMergeOptions(dice), rules }].map(toValue);
    },
  ],
};

const names = ["org.yaml", "prod.yaml"];

export const mistakes = [
  ...["load", "origins"].flatMap((name) => [
    [name, [S]],
    [name, [`${S}.yaml`]],
    [name, [`${S}:${N}`]],
    [name, [`key = "${S}"`]],
    [name, [N]],
    [name, [[`a: ${S}`]]],
    [name, [`a: ${S}\n\tb: ${N}`, `a: "${S}`], { names }],
    [name, [`a: ${S}\na: ${N}`]],
    [name, [`apiVersion: v1\nkind: ${S}\n---\napiVersion: v1\nkind: ${N}`]],
  ]),
  ...[
    [[`a: {extends: ${S}}`], {}],
    [[`a: {extends: [${N}]}`], {}],
    [[`a: {extends: "b..${S}"}`], {}],
    [[`a: {extends: "%{${S}}"}`], {}],
    [[`a: {extends: "b.%{v}"}\nb: {c: {}}`], { variables: { v: S } }],
    [[`a: {extends: "b[k=${S}]"}\nb: [{k: ${S}}, {k: ${S}}]`], {}],
    [[`a: {extends: b}\nb: ${S}`], {}],
    [[`defaults: ${S}`], { defaults_from: "defaults" }],
    [[`teams: ${S}`, `a: ${N}`], { names, mounts: { "org.yaml": "", "{team}.yml": "", "prod.*": "teams.prod" } }],
    [[`a: "%{v}"`, "a: [1]"], { variables: { v: { b: S } } }],
    [[`a: "%{${S}}"`, "a: [1]"], { variables: {} }],
    [
      [`a: [${S}]`, `a: ["!${S}b"]`],
      { knockout_prefix: "!", unmatched_markers: "error", list_merge_strategy: "union" },
    ],
  ].map(([layers, options]) => ["load", layers, { extends_key: "extends", ...options }]),
  ["origins", [`a: [{k: ${S}}]`], { path: "a[k=x].b" }],
  ["load", [`password: !${S}`]],
  ...[`{b:${S}}`, `{b = ${S}}`, `[${S}\n  ${N}]`, `\n- ${S}\n  - ${N}`, `“${S}”`, `\u00a0${S}`, `!!${S}`, `! ${S}`].map(
    (slip) => ["load", [`a: ${slip}`, `a: ${slip}`], { names, conflict_strategy: "abort", type: "map(map(bool))" }],
  ),
  ["load", [`{\n  // ${S}\n  a: ${N}\n}`]],
  ["load", [`a: &x ${S}`, `b: &x ${N}`, "c: *x"]],
  ["load", [`a: [${S}]`, `a: ["!${S}"]`], { knockout_prefix: "!" }],
  ["load", [`a: ${S}`, `a:\n  # ${S}`], { null_strategy: "delete" }],
  ["load", [`a: {b: ${N}}`, `a: ${S}`], { names }],
  ["load", [`a: {b: 1}`, `a:\n  ${S}:${N}`], { names }],
  ["load", [`a: ${S}`, `a:\n# ${S}`], { names }],
  ["load", [`a: "%{${S}}"`], { variables: { b: S } }],
  ["load", [`a: &${S} ${N}`, `b: *${S}`, { c: S }], { schema: { additionalProperties: { type: "null" } } }],
  ["load", [`a: "%{v}"`], { variables: { v: S }, type: "map(number)" }],
  ["load", [`ips: [${S}]`, `ips: [${N}]`], { rules: [{ path: "ip", list_merge_strategy: "union" }] }],
];

const NAMES = ["org/sizes", "org/defaults", "teams/shop/team", "teams/shop/services", "env/prod/scale"];
const FILES = NAMES.map((name) => read(`examples/platform/config/${name}.yaml`));
const OPTIONS = {
  names: NAMES,
  mounts: { "{org,env}/**": "", "teams/{team}/*": "teams.{team}" },
  extends_key: "extends",
  defaults_from: "defaults",
  variables: { domain: "example.com" },
  rules: [{ path: "teams.*.services", list_merge_strategy: "merge_by_key", merge_keys: ["name"], inherit: false }],
  patch_directives: true,
};
const damaged = (dice) =>
  FILES.map((file) => (dice.oneIn(2) ? mutateText(dice, file, [...YAML_WORDS, "!reset ", "!override ", "%{"]) : file));

/** Damages the texts, the names and the patterns of a tree. */
function damagedTree(dice) {
  const [layers, { names, ...options }] = wildTree(dice);
  const damage = (one, words) => (dice.oneIn(3) ? mutateText(dice, one, words) : one);
  const words = [...MARKS, "**", "{map}", "{a,b}", "[", "/"];
  const mounts = { "*": "", [damage("at/{map}/*", words)]: damage("{map}", words) };
  const texts = layers.map((layer) =>
    typeof layer === "string" ? damage(layer, [...YAML_WORDS, '"extends":', "%{"]) : null,
  );
  return [texts, { ...options, mounts, names: names.map((name) => damage(name, words)) }];
}

export const readers = {
  "a loaded tree": (dice) => text("load", ...damagedTree(dice)),
  "the origins of a tree": (dice) => text("origins", ...damagedTree(dice)),
  "loaded files": (dice) =>
    text("load", damaged(dice), { ...OPTIONS, type: "object({ sizes = map(any), teams = map(any) })" }),
  "the origins of files": (dice) => text("origins", damaged(dice), OPTIONS),
};
