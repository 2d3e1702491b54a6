import fc from "fast-check";
import { expect, test } from "vitest";
import { equalityKey } from "../../src/cty/equality.ts";
import { objectValue, stringValue } from "../../src/cty/value.ts";
import { formatPath } from "../../src/errors/trail.ts";
import { parsePath } from "../../src/paths/parse.ts";
import { check, checkWithDice, Dice, POOL, randomLayers, randomValue, rolls } from "../support/random.ts";
import { randomOperation, randomPlace } from "../support/random-paths.ts";
import { call, callWith, exactly, outcomeOf, show, shownBy, toData, toValue, typed } from "../support/values.ts";

const MARKS = [..."ab.,=[]\\\"'*/~- \n0é😀", "**", "${", "%{", "$${", "__proto__"];
const awkwardKey = fc.oneof(
  fc.array(fc.constantFrom(...MARKS), { maxLength: 4 }).map((parts) => parts.join("")),
  fc.string({ unit: "binary" }).map((text) => text.normalize("NFC")),
);
const pools = fc.array(awkwardKey, { minLength: 1, maxLength: 4 }).map((keys) => ({ ...POOL, keys }));
const checkValues = (runs, holds) =>
  check(runs, rolls, pools, (numbers, pool) => {
    const dice = new Dice(numbers);
    return holds(objectValue(new Map([["top", randomValue(dice, 3, pool)]])), dice);
  });

test("printing a path and parsing it gives it back", () =>
  check(3000, fc.array(fc.oneof(awkwardKey, fc.nat())), (steps) => {
    const parsed = parsePath(formatPath(steps), { name: "path" });
    expect(parsed).toEqual(
      steps.map((step) =>
        typeof step === "string" ? { kind: "key", key: step } : { kind: "position", position: step },
      ),
    );
  }));

test.each(["terraform", "helm"])("from_paths undoes to_paths in the %s style", (style) =>
  checkValues(1500, async (value, dice) => {
    const options = toValue({ style, expand_lists: dice.oneIn(2) });
    const back = await callWith("from_paths", [await callWith("to_paths", [value, options]), options]);
    expect(equalityKey(back)).toBe(equalityKey(value));
  }),
);

test("and in the joined style, for keys that are neither digits nor hold the separator", () =>
  checkWithDice(500, async (dice) => {
    const [value, options] = [toValue({ top: exactly(randomValue(dice, 3)) }), toValue({ separator: "__" })];
    const back = await callWith("from_paths", [await callWith("to_paths", [value, options]), options]);
    expect(equalityKey(back)).toBe(equalityKey(value));
  }));

test("get finds every leaf under the path that to_paths prints", () =>
  checkValues(700, async (value) => {
    for (const [path, leaf] of (await callWith("to_paths", [value])).entries) {
      expect(show(await callWith("get", [value, stringValue(path)]))).toBe(show(leaf));
    }
  }));

test("get finds every path that explain prints", () =>
  check(700, rolls, pools, async (numbers, pool) => {
    // A set has no positions, so the layers are plain data.
    const layers = randomLayers(new Dice(numbers), pool).map(toData);
    const merged = await call("deepmerge", layers, { list_merge_strategy: "merge" });
    for (const path of (await call("explain", layers, { list_merge_strategy: "merge" })).entries.keys()) {
      expect(await outcomeOf("get", [merged, stringValue(path)])).not.toBeInstanceOf(Error);
    }
  }));

test("get finds what set put, by each form of the path, and the other leaves are untouched", () =>
  checkValues(1000, async (value, dice) => {
    const [steps, put] = [["top", ...randomPlace(dice, value.entries.get("top"))], randomValue(dice, 2)];
    const pointer = steps.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
    const forms = [steps, formatPath(steps), pointer];
    const patched = await call("patch", exactly(value), [{ op: "set", path: dice.pick(forms), value: exactly(put) }]);
    for (const path of forms) expect(await shownBy("get", exactly(patched), path)).toBe(show(put));
    for (const [path, leaf] of (await callWith("to_paths", [value])).entries) {
      if (!path.startsWith(formatPath(steps))) expect(await shownBy("get", exactly(patched), path)).toBe(show(leaf));
    }
  }));

test("several operations give what they give one at a time", () =>
  checkWithDice(2000, async (dice) => {
    const value = toValue(toData(randomValue(dice, 3)));
    const operations = dice.several(4, () => randomOperation(dice, value));
    let stepwise = value;
    for (const one of operations) {
      if (!(stepwise instanceof Error)) stepwise = await outcomeOf("patch", [stepwise, toValue([one])]);
    }
    const atOnce = await outcomeOf("patch", [value, toValue(operations)]);
    const dataOrError = (outcome) => (outcome instanceof Error ? Error : toData(outcome));
    expect(dataOrError(atOnce)).toEqual(dataOrError(stepwise));
  }));

test.each(["list", "set"])("and so do many selectors into a long %s, which are looked up in an index", (kind) =>
  checkWithDice(150, async (dice) => {
    const records = Array.from({ length: 24 }, (_, k) => ({ k, v: 0 }));
    const value = toValue(typed(`${kind}(object({ k = number, v = number }))`, records));
    const operations = Array.from({ length: 30 }, () => {
      const [path, record] = [`[k=${dice.below(30)}]`, { k: 20 + dice.below(40), v: 0 }];
      return {
        optional: true,
        ...dice.pick([
          { op: "set", path: `${path}.v`, value: kind === "set" && dice.oneIn(20) ? "text" : dice.below(2) },
          { op: "set", path: `${path}.k`, value: record.k },
          { op: "add", path: dice.pick([path, "/-"]), value: record },
          { op: "remove", path },
          { op: "set", path: "[*].v", value: 0 },
        ]),
      };
    });
    const kept = [];
    let stepwise = value;
    for (const one of operations) {
      const next = await outcomeOf("patch", [stepwise, toValue([one])]);
      if (next instanceof Error)
        expect(await outcomeOf("patch", [value, toValue([...kept, one])])).toBeInstanceOf(Error);
      else [stepwise, kept[kept.length]] = [next, one];
    }
    expect(show(await callWith("patch", [value, toValue(kept)]))).toBe(show(stepwise));
  }),
);
