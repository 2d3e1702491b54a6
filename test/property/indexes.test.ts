// Each index must give what a search through everything gives.

import { expect, test } from "vitest";
import { isSlipFor } from "../../src/errors/suggest.ts";
import { NearNames } from "../../src/load/near-names.ts";
import { MatchIndex, UNKNOWN } from "../../src/merge/lists/match-index.ts";
import { MatchBudget, MatchSteps } from "../../src/merge/lists/match-steps.ts";
import { many } from "../support/over-limit.ts";
import { checkWithDice } from "../support/random.ts";
import { dataOf } from "../support/values.ts";

test("the near names of a word are all those that it may be a slip for", () =>
  checkWithDice(40, (dice) => {
    const word = () => (dice.oneIn(20) ? "a".repeat(96) : "") + dice.several(8, () => dice.pick([..."abAc"])).join("");
    const names = [...new Set(many(40, word))];
    const near = new NearNames(names);
    for (const one of many(30, word)) expect(near.of(one)).toEqual(names.filter((name) => isSlipFor(one, name)).sort());
  }));

test("an index whose elements change finds what a new one finds", () =>
  checkWithDice(2000, (dice) => {
    const steps = new MatchSteps(new MatchBudget(), []);
    const text = () => (dice.oneIn(25) ? UNKNOWN : dice.pick([..."123"]));
    const primitives = () => new Map(dice.several(5, () => [dice.pick([..."abcdef"]), text()]));
    const elements = dice.several(4, primitives);
    const indexed = () => {
      const index = new MatchIndex();
      for (const element of elements) index.push(element, steps);
      return index;
    };
    const changing = indexed();
    for (let round = 0; round < 12 && elements.length > 0 && changing.hasRepeats(steps) === "no"; round++) {
      for (const position of dice.several(2, () => dice.below(elements.length))) {
        const changes = new Map(dice.several(2, () => [dice.pick([..."abcdef"]), dice.oneIn(3) ? undefined : text()]));
        elements[position] = new Map([...new Map([...elements[position], ...changes])].filter(([, one]) => one));
        changing.change(position, changes, steps);
      }
      const [fresh, wanted] = [indexed(), primitives()];
      expect(changing.firstMatch(wanted, steps)).toBe(fresh.firstMatch(wanted, steps));
      expect(changing.hasRepeats(steps)).toBe(fresh.hasRepeats(steps));
    }
  }));

test("merge_matching forgets a key that exclusive_keys has removed", async () => {
  const layers = [{ port: 1 }, { zone: 1 }, { socket: 1 }, { port: 2 }].map((more) => [{ name: "a", ...more }]);
  const rules = [{ path: "[*]", exclusive_keys: ["port", "socket"] }];
  expect(await dataOf("deepmerge", layers, { list_merge_strategy: "merge_matching", rules })).toEqual([
    { name: "a", zone: 1, port: 2 },
  ]);
});
