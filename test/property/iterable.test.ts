import { expect, test } from "vitest";
import { checkWithDice } from "../support/random.ts";
import { dataOf, errorOf } from "../support/values.ts";

const OPTIONS = { key_attributes: ["name"], parents: true };

/** A level is a mapping or a list of named elements, whose field `next` holds the next level, a null or nothing. */
function randomLevel(dice, depth, names) {
  const chosen = [...new Set(dice.several(4, () => dice.pick(names)))];
  if (depth === 0 && dice.oneIn(3)) return chosen;
  const element = (name) => ({
    name,
    size: dice.below(9),
    ...(depth > 0 && !dice.oneIn(6) && { next: dice.oneIn(6) ? null : randomLevel(dice, depth - 1, names) }),
  });
  return dice.oneIn(2) ? chosen.map(element) : Object.fromEntries(chosen.map((name) => [name, element(name)]));
}

const elements = (level) =>
  Array.isArray(level) ? level.map((one) => [one.name ?? one, one]) : Object.entries(level ?? {});

test("it gives what nested loops give, and refuses where they would drop an entry", async () => {
  let collisions = 0;
  await checkWithDice(1000, async (dice) => {
    const value = randomLevel(dice, 2, ["a", "b", "a-b", "b-a"]);
    const entries = [];
    for (const [first, { next: middle, ...top }] of elements(value)) {
      for (const [second, { next: last, ...parent }] of elements(middle)) {
        for (const [third, leaf] of elements(last)) {
          const keys = [first, second, third];
          entries.push([keys.join("-"), { keys, parents: [top, parent], ...(leaf !== third && { value: leaf }) }]);
        }
      }
    }
    const loops = Object.fromEntries(entries);
    if (Object.keys(loops).length === entries.length) {
      expect(await dataOf("iterable", value, "next", "next", OPTIONS)).toEqual(loops);
    } else {
      collisions++;
      expect(await errorOf("iterable", value, "next", "next", OPTIONS)).toContain("separator");
    }
  });
  expect(collisions).toBeGreaterThan(0);
});

test("reordering lists and adding siblings changes no entry's key", () =>
  checkWithDice(500, async (dice) => {
    const value = randomLevel(dice, 2, ["a", "b", "c", "d"]);
    const disturb = (level) => {
      const changed = elements(level).map(([name, one]) => [
        name,
        one.next ? { ...one, next: disturb(one.next) } : one,
      ]);
      changed.splice(dice.below(changed.length + 1), 0, ["new", { name: "new" }]);
      return Array.isArray(level) ? changed.map(([, one]) => one).reverse() : Object.fromEntries(changed.reverse());
    };
    const options = { key_attributes: ["name"], recursive: dice.oneIn(2) };
    const addresses = async (data) =>
      Object.entries(await dataOf("iterable", data, "next", "next", options))
        .filter(([, { keys }]) => !keys.includes("new"))
        .map(([key, { keys, value }]) => [key, keys, value?.size])
        .sort();
    expect(await addresses(disturb(value))).toEqual(await addresses(value));
  }));
