import { expect, test } from "vitest";
import { tupleValue } from "../../src/cty/value.ts";
import { mixedLayers } from "../subjects/loading.ts";
import { PLANTED, plantedTexts } from "../support/planted-texts.ts";
import { checkWithDice, POOL, randomMergeOptions } from "../support/random.ts";
import { randomSchema } from "../support/random-schemas.ts";
import { dataOf, outcomeOf, show, toValue } from "../support/values.ts";

/** The single functions, each given the result of the one before. */
async function inTurn(layers, { variables, missing, schema, apply_defaults, type, ...merging }) {
  const values = [];
  for (const layer of layers.map(toValue)) {
    values.push(...(layer.kind === "string" ? (await outcomeOf("decode_yaml", [layer])).items : [layer]));
  }
  const steps = [
    ["deepmerge", { type_mismatch_strategy: "abort", ...merging }],
    variables && ["interpolate", { variables, missing }],
    schema !== null && ["validate", schema, { apply_defaults, strict: true }],
    type && ["convert", type, { extra_attributes: "error" }],
  ];
  let result = tupleValue(values);
  for (const [name, ...rest] of steps.filter(Boolean)) {
    if (!(result instanceof Error)) result = await outcomeOf(name, [result, ...rest.map(toValue)]);
  }
  return result;
}

const shown = (outcome) => (outcome instanceof Error ? "an error" : show(outcome));

test("load gives what the single functions give in turn", async () => {
  let results = 0;
  await checkWithDice(2000, async (dice) => {
    // Only texts have references, since load leaves those of a value layer alone.
    const layers = mixedLayers(dice).map((layer) =>
      typeof layer === "string" ? layer.replaceAll('"ab"', dice.pick(['"%{v}"', '"x%{v}"', '"%{a.k}"'])) : layer,
    );
    const merging = randomMergeOptions(dice);
    const options = {
      ...merging,
      rules: merging.rules?.map((rule) => ({ ...rule, optional: true })) ?? null,
      ...(dice.oneIn(2) && { variables: { v: dice.pick(POOL.strings) }, missing: dice.pick(["error", "keep"]) }),
      schema: null,
      ...(dice.oneIn(3) && { schema: { properties: { a: randomSchema(dice, 2) } }, apply_defaults: dice.oneIn(2) }),
      ...(dice.oneIn(4) && {
        type: dice.pick(["map(any)", "object({ a = any, b = optional(number, 1) })", "object({})"]),
      }),
    };
    const loaded = await outcomeOf("load", [layers, options].map(toValue));
    // Of the slips that only load refuses, this is the one that random JSON can hold.
    if (loaded instanceof Error && loaded.message.includes("is a marker for an item")) return;
    expect(shown(loaded), JSON.stringify([layers, options])).toBe(shown(await inTurn(layers, options)));
    if (!(loaded instanceof Error)) results++;
  });
  expect(results).toBeGreaterThan(800);
});

const NO_NEGATIVE_NUMBER = { minimum: 0, items: { $ref: "#" }, additionalProperties: { $ref: "#" } };

test.each(["replace", "concat", "union", "merge", "merge_by_key", "merge_matching"])(
  "under %s, the error for a planted value names its text and line, and origins agrees",
  async (list_merge_strategy) => {
    const seen = { errors: 0, indirect: 0, origins: 0 };
    await checkWithDice(300, async (dice) => {
      const { texts, names, planted } = plantedTexts(dice);
      const options = {
        names,
        list_merge_strategy,
        merge_keys: ["name"],
        // load refuses a marker in a list that replaces the one that it is aimed at.
        knockout_prefix: list_merge_strategy === "replace" ? null : "--",
        conflict_strategy: dice.pick(["last", "last", "first"]),
        variables: {},
      };
      const survives = JSON.stringify(await dataOf("load", texts, options)).includes(PLANTED);
      const outcome = await outcomeOf("load", [texts, { ...options, schema: NO_NEGATIVE_NUMBER }].map(toValue));
      expect(outcome instanceof Error, texts.join("===\n")).toBe(survives);
      if (!survives) return;
      seen.errors++;
      const origins = await dataOf("origins", texts, options);
      for (const line of outcome.message.split("\n").slice(1)) {
        const [, place, path, source] = /^ {2}(\S+:\d+):\d+: (\S+) must be at least 0(?:.*comes from (\S+:\d+):)?/.exec(
          line,
        );
        expect(source ?? place, `${line}\n${texts.join("===\n")}`).toBe(planted);
        expect(line).not.toContain(PLANTED);
        if (source) seen.indirect++;
        if (!origins[path]) continue;
        // origins follows an alias to its anchor, but fills in no reference.
        const [name, row] = place.split(":");
        const isReference = texts[names.indexOf(name)].split("\n")[row - 1].includes("%{");
        expect(`${origins[path].name}:${origins[path].line}`).toBe(isReference ? place : planted);
        seen.origins++;
      }
    });
    expect(seen.errors).toBeGreaterThan(60);
    expect(seen.indirect).toBeGreaterThan(0);
    expect(seen.origins).toBeGreaterThan(30);
  },
);
