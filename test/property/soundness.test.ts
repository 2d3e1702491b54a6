import { describe, expect, test } from "vitest";
import { mapMembers } from "../../src/cty/rebuild.ts";
import { nullValue, objectValue, stringValue, tupleValue, typeOf } from "../../src/cty/value.ts";
import { FUNCTIONS } from "../../src/functions/index.ts";
import { randomPair } from "../support/constraints.ts";
import { POOL, randomLayers, randomMergeOptions, randomOfType, randomOptions, randomValue } from "../support/random.ts";
import { randomPatches } from "../support/random-patches.ts";
import { REFERRING, randomOperation, randomPath } from "../support/random-paths.ts";
import { randomSchema } from "../support/random-schemas.ts";
import { checkSoundness } from "../support/soundness.ts";
import { exactly, outcomeOf, toData, toValue } from "../support/values.ts";

const BOTH = [true, false];
const STARRED = { ...POOL, keys: ["a", "b", "*"] };

const mergeArguments = (dice) => [tupleValue(randomLayers(dice)), toValue(randomMergeOptions(dice))];
const mappings = (dice) =>
  randomLayers(dice).map((layer) =>
    layer.kind === "null" || "entries" in layer ? layer : objectValue(new Map([["a", layer]])),
  );
const documents = (dice) => [
  toValue(randomLayers(dice).map((layer) => JSON.stringify(toData(layer)))),
  toValue(randomMergeOptions(dice)),
];

const FLAT = { style: ["terraform", "helm", "joined"], expand_lists: BOTH };
const SCHEMA = { apply_defaults: BOTH, ignore_nulls: BOTH, check_formats: BOTH, draft: ["2020-12", "2019-09"] };
const RESOLVERS = ["(a, b) => [a, b]", "() => null", "() => undefined", '() => "!"'];

const patches = (more) => (dice) => randomPatches(dice, more).map(toValue);
const checking = (dice) => [randomValue(dice, 2), toValue(randomSchema(dice, 2)), toValue(randomOptions(dice, SCHEMA))];
const getting = (dice) => {
  const value = randomValue(dice, 3);
  return [
    value,
    stringValue(randomPath(dice, value)),
    toValue(dice.oneIn(2) ? { default: exactly(randomValue(dice, 1)) } : {}),
  ];
};
const patching = (dice) => {
  const value = randomValue(dice, 3);
  return [value, toValue([randomOperation(dice, value), ...dice.several(2, () => randomOperation(dice, value))])];
};

/** The preset's own key names in place of the pool's. */
const underPreset = (dice) => {
  const [preset, names] = dice.pick([
    ["kubernetes", { a: "env", b: "value", k: "name" }],
    ["kubernetes", { a: "containers", b: "volumes", k: "name" }],
    ["iam_policy", { a: "Statement", k: "Sid" }],
    ["ecs_containers", { a: "environment", k: "name" }],
    ["cloud_init", { a: "users", b: "packages", k: "name" }],
    ["hiera", {}],
  ]);
  const text = JSON.stringify(randomPatches(dice)[0]).replace(/"([abk])":/g, (_, key) => `"${names[key] ?? key}":`);
  return [JSON.parse(text), { preset }].map(toValue);
};

/** By the function's name and what is special. */
const CALLS = {
  "deepmerge, under the options of presets": [3000, patches({ patch_directives: BOTH })],
  "deepmerge, under known options of presets": [6000, patches({ patch_directives: BOTH }), [1]],
  "deepmerge, under a preset": [3000, underPreset],
  "deepmerge, with resolvers": [600, patches({ resolver: RESOLVERS }), [1]],
  "explain, under known options of presets": [
    3000,
    patches({ resolver: [null, null, null, null, ...RESOLVERS.slice(0, 2)] }),
    [1],
  ],
  "merge_yaml, as a stream": [
    300,
    (dice) => {
      const stream = () =>
        randomLayers(dice)
          .map((layer) => JSON.stringify(toData(layer)))
          .join("\n---\n");
      return [[stream(), stream()], { document_keys: ["k"], repeated_keys: dice.pick(["error", "last"]) }].map(toValue);
    },
  ],
  decode_yaml: [
    300,
    (dice) =>
      [
        `${JSON.stringify(toData(randomValue(dice, 2)))}\n---\n${dice.pick(["", "!Ref a"])}`,
        { tags: dice.pick(["wrap", "drop"]) },
      ].map(toValue),
  ],
  get: [4000, getting],
  patch: [1500, patching],
  "patch, with known operations": [5000, patching, [1]],
  to_paths: [2000, (dice) => [randomValue(dice, 3), toValue(randomOptions(dice, FLAT))]],
  from_paths: [
    1000,
    (dice) => [
      toValue(
        Object.fromEntries(
          dice.several(4, () => [dice.pick(["a.b", "a.k", "b[0]", "k", "c.0"]), exactly(randomValue(dice, 1))]),
        ),
      ),
      toValue(randomOptions(dice, FLAT)),
    ],
  ],
  interpolate: [
    5000,
    (dice) => [
      randomValue(dice, 3, REFERRING),
      toValue({
        variables: { v: exactly(randomValue(dice, dice.below(2))) },
        missing: dice.pick(["keep", "empty", "error"]),
      }),
    ],
  ],
  validate: [500, checking],
  "validate, against a known schema": [3000, checking, [1]],
  violations: [500, checking, [1]],
  javascript: [
    200,
    (dice) => [stringValue(dice.pick(["v", "null", "[v]"])), toValue({ v: exactly(randomValue(dice, 2)) })],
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
  merge_json: [300, documents],
  merge_yaml: [300, documents],
  defaults: [
    4000,
    (dice) => {
      const value = randomValue(dice, 3);
      const alike = () => randomOfType(dice, typeOf(value).element ?? typeOf(value));
      const choices = { fill_nulls: BOTH, create_objects: BOTH, extra_attributes: ["keep", "drop", "error"] };
      return [value, dice.oneIn(2) ? alike() : randomValue(dice, 3, STARRED), toValue(randomOptions(dice, choices, 3))];
    },
  ],
  convert: [
    4000,
    (dice) => {
      const { value, type } = randomPair(dice);
      return [value, stringValue(type), toValue(randomOptions(dice, { extra_attributes: ["drop", "keep", "error"] }))];
    },
  ],
  type_of: [500, (dice) => [randomValue(dice, 3)]],
  prune: [2000, (dice) => [randomValue(dice, 3), toValue({ empty: dice.oneIn(2) })]],
  iterable: [
    4000,
    (dice) => [
      randomValue(dice, 3),
      ...dice.several(2, () => toValue(dice.pick(["a", "b", "*", "a", "b", "a.b", ["a", "b"]]))),
      toValue(
        randomOptions(dice, {
          separator: ["", "/"],
          key_attributes: [["k"], ["a", "b"], ["a.k"]],
          index_keys: BOTH,
          index_literals: BOTH,
          require_fields: BOTH,
          parents: BOTH,
          recursive: BOTH,
          expand_lists: BOTH,
        }),
      ),
    ],
  ],
};

/** The share of plans that must say something. One unknown leaves the result of these unknown, but for an option's. */
const TELLING = { merge_json: 0.02, merge_yaml: 0.02, decode_yaml: 0.02, violations: 0.02 };

describe("what a plan states holds at apply, and known arguments give a known result", () => {
  test.each(Object.entries(CALLS))("%s", async (title, [runs, makeArguments, keepKnown]) => {
    const [name] = title.split(",");
    const share = await checkSoundness(name, runs, makeArguments, { keepKnown });
    if (name === "javascript") expect(share).toBe(0);
    else expect(share).toBeGreaterThan(TELLING[name] ?? 0.1);
  });

  test("for every function", () => {
    expect(FUNCTIONS.map(({ name }) => name).filter((name) => !CALLS[name])).toEqual([]);
  });
});

describe("the harness notices an engine that", () => {
  const replaceUnknowns = (value, by) =>
    value.kind === "unknown" ? by(value) : mapMembers(value, (member) => replaceUnknowns(member, by));
  const broken =
    (by) =>
    (name, [layers, options]) =>
      outcomeOf(name, [replaceUnknowns(layers, by), options]);

  test.each([
    ["takes an unknown for null", broken(({ type }) => nullValue(type))],
    ["forgets that an unknown may be null", broken((unknown) => ({ ...unknown, refinements: { notNull: true } }))],
  ])("%s", async (_fault, call) => {
    await expect(checkSoundness("deepmerge", 2000, mergeArguments, { call })).rejects.toMatchObject({
      cause: { message: expect.stringContaining("the plan ") },
    });
  });
});
