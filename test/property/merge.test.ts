import { describe, expect, test } from "vitest";
import { objectValue, tupleValue } from "../../src/cty/value.ts";
import { formatPath } from "../../src/errors/trail.ts";
import { modelMerge, Refusal } from "../support/merge-model.ts";
import { checkWithDice, MERGE_CHOICES, randomLayers, randomMergeOptions, randomValue } from "../support/random.ts";
import { randomPatches, randomRecordLists } from "../support/random-patches.ts";
import { callWith, dataOf, outcomeOf, show, toData, toValue } from "../support/values.ts";

const randomObject = (dice) =>
  objectValue(
    new Map([
      ["a", randomValue(dice, 3)],
      ["b", randomValue(dice, 2)],
    ]),
  );

test("merging with {} or with itself changes nothing", () =>
  checkWithDice(1000, async (dice) => {
    const [value, empty] = [randomObject(dice), toValue({})];
    for (const layers of [[value], [value, empty], [empty, value], [value, value]]) {
      expect(show(await callWith("merge", layers))).toBe(show(value));
      expect(show(await callWith("deepmerge", [tupleValue(layers)]))).toBe(show(value));
    }
  }));

test("merge is deepmerge with the later shape winning", () =>
  checkWithDice(500, async (dice) => {
    const layers = dice.several(4, () => randomObject(dice));
    const deep = await callWith("deepmerge", [tupleValue(layers), toValue({ type_mismatch_strategy: "replace" })]);
    expect(show(await callWith("merge", layers))).toBe(show(deep));
  }));

describe("the engine agrees with a plain model of the five steps", () => {
  async function compare(layers, options) {
    const outcome = await outcomeOf("deepmerge", [toValue(layers), toValue(options)]);
    let expected = Refusal;
    try {
      expected = modelMerge(layers, options);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    expect(outcome instanceof Error ? Refusal : toData(outcome), JSON.stringify([layers, options])).toEqual(expected);
  }

  test("under every combination of options", () => {
    const combinations = Object.entries(MERGE_CHOICES).reduce(
      (all, [name, values]) => all.flatMap((options) => values.map((value) => ({ ...options, [name]: value }))),
      [{ merge_keys: ["k"] }],
    );
    expect(combinations).toHaveLength(648);
    return checkWithDice(60, async (dice) => {
      const layers = randomLayers(dice).map(toData);
      for (const options of combinations) await compare(layers, options);
    });
  });

  test("under random rules", () =>
    checkWithDice(5000, (dice) => compare(randomLayers(dice).map(toData), randomMergeOptions(dice))));

  test("on long lists of records", () => checkWithDice(3000, (dice) => compare(...randomRecordLists(dice))));

  test("under the options that presets are made of", () =>
    checkWithDice(8000, (dice) => compare(...randomPatches(dice))));
});

test("the leaves of explain cover the result, each part of it once", () =>
  checkWithDice(2000, async (dice) => {
    const args = dice.oneIn(2)
      ? dice.pick([randomPatches, randomPatches, randomRecordLists])(dice).map(toValue)
      : [tupleValue(randomLayers(dice)), toValue(randomMergeOptions(dice))];
    const [merged, explained] = [await outcomeOf("deepmerge", args), await outcomeOf("explain", args)];
    if (merged instanceof Error) return expect(explained.message).toBe(merged.message);
    const leaves = new Set(explained.entries.keys());
    const cover = (data, path) => {
      if (leaves.delete(formatPath(path))) return;
      const members = Array.isArray(data) ? [...data.entries()] : Object.entries(typeof data === "object" ? data : {});
      expect(members, `nothing explains ${formatPath(path)}`).not.toEqual([]);
      for (const [step, member] of members) cover(member, [...path, step]);
    };
    // Where no layer is left, the result is {} and nothing explains it.
    if (leaves.size > 0 || merged.entries?.size !== 0) cover(toData(merged), []);
    expect([...leaves]).toEqual([]);
  }));

// The original, the patch and the result, from appendix A of RFC 7386.
test.each([
  [{ a: "b" }, { a: "c" }, { a: "c" }],
  [{ a: "b" }, { b: "c" }, { a: "b", b: "c" }],
  [{ a: "b" }, { a: null }, {}],
  [{ a: "b", b: "c" }, { a: null }, { b: "c" }],
  [{ a: ["b"] }, { a: "c" }, { a: "c" }],
  [{ a: "c" }, { a: ["b"] }, { a: ["b"] }],
  [{ a: { b: "c" } }, { a: { b: "d", c: null } }, { a: { b: "d" } }],
  [{ a: [{ b: "c" }] }, { a: [1] }, { a: [1] }],
  [
    ["a", "b"],
    ["c", "d"],
    ["c", "d"],
  ],
  [{ a: "b" }, ["c"], ["c"]],
  // The RFC has null here, but a null layer is skipped.
  [{ a: "foo" }, null, { a: "foo" }],
  [{ a: "foo" }, "bar", "bar"],
  [{ e: null }, { a: 1 }, { e: null, a: 1 }],
  [[1, 2], { a: "b", c: null }, { a: "b" }],
  [{}, { a: { bb: { ccc: null } } }, { a: { bb: {} } }],
])("JSON Merge Patch: %j patched with %j", async (original, patch, result) => {
  const options = { null_strategy: "delete", type_mismatch_strategy: "replace" };
  expect(await dataOf("deepmerge", [original, patch], options)).toEqual(result);
});
