import { expect, test } from "vitest";
import { checkWithDice, POOL, randomLayers, randomMergeOptions } from "../support/random.ts";
import { dataOf, outcomeOf, toData, toValue } from "../support/values.ts";
import { awkwardString, movedString, randomYaml, readYaml } from "../support/yaml-texts.ts";

test.each([
  ["merge_json", (dice, data) => JSON.stringify(data, null, dice.below(3)), JSON.parse],
  ["merge_yaml", randomYaml, readYaml],
])("%s decodes to what deepmerge gives on the decoded layers", (name, write, read) =>
  checkWithDice(1500, async (dice) => {
    const pool = {
      ...POOL,
      keys: [...POOL.keys, awkwardString(dice)],
      strings: [...POOL.strings, ...dice.several(6, () => awkwardString(dice))],
    };
    const texts = randomLayers(dice, pool).map((layer) => write(dice, toData(layer)));
    const options = randomMergeOptions(dice);
    const decoded = await outcomeOf("deepmerge", [
      toValue(texts.map((text) => read(text))),
      toValue({ type_mismatch_strategy: "replace", ...options }),
    ]);
    const merged = await outcomeOf(name, [toValue(texts), toValue(options)]);
    const context = JSON.stringify([texts, options, merged.value ?? merged.message]);
    expect(merged instanceof Error ? Error : read(merged.value), context).toEqual(
      decoded instanceof Error ? Error : toData(decoded),
    );
  }),
);

test("a string of any style reads the same at another depth", () =>
  checkWithDice(3000, async (dice) => {
    const { text, data } = movedString(dice);
    const merged = await dataOf("merge_yaml", [text]);
    expect(readYaml(merged), JSON.stringify([text, merged])).toEqual(data);
  }));
