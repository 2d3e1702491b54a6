import { describe, expect, test } from "vitest";
import { mapMembers } from "../../src/cty/rebuild.ts";
import { nullValue, objectValue, stringValue, tupleValue, typeOf } from "../../src/cty/value.ts";
import { randomPair } from "../support/constraints.ts";
import { POOL, randomLayers, randomMergeOptions, randomOfType, randomOptions, randomValue } from "../support/random.ts";
import { checkSoundness } from "../support/soundness.ts";
import { outcomeOf, toData, toValue } from "../support/values.ts";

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

const CALLS = {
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
      ...dice.several(2, () => stringValue(dice.pick(["a", "b", "*"]))),
      toValue(
        randomOptions(dice, {
          separator: ["", "/"],
          key_attributes: [["k"], ["a", "b"]],
          index_keys: BOTH,
          parents: BOTH,
          recursive: BOTH,
          expand_lists: BOTH,
        }),
      ),
    ],
  ],
};

describe("what a plan states holds at apply, and known arguments give a known result", () => {
  test.each(Object.entries(CALLS))("%s", async (name, [runs, makeArguments]) => {
    expect(await checkSoundness(name, runs, makeArguments)).toBeGreaterThan(name.startsWith("merge_") ? 0.02 : 0.1);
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
    await expect(checkSoundness("deepmerge", 2000, mergeArguments, call)).rejects.toMatchObject({
      cause: { message: expect.stringContaining("the plan ") },
    });
  });
});
