// An option that is unknown at plan time is usually one of a few words, or a bool. Rather than give up, we run the
// function for each, so whatever the option does not affect stays known in the plan.

import { joinOutcomes } from "../cty/join.ts";
import type { Value } from "../cty/value.ts";
import { isRefusal, UnknownResult } from "../errors/errors.ts";

/** Picks, for this run, one of the few things that an unknown may prove to be. Later runs get the others. */
export type Choose = <T>(candidates: readonly T[]) => T;

/** Each combination costs a whole run of the function. With more than these, the result is simply unknown. */
const MAX_COMBINATIONS = 48;

/** Runs `work` once for each way that its choices can fall, and keeps what all the results share. */
export async function forEachChoice(work: (choose: Choose) => Promise<Value>): Promise<Value> {
  // The choices of the current run, in the order in which it asks. Which come up can depend on the earlier picks.
  const choices: { picked: number; readonly count: number }[] = [];
  const outcomes: (() => Value)[] = [];
  do {
    let next = 0;
    const choose = <T>(candidates: readonly T[]): T => {
      const choice = choices[next] ?? { picked: 0, count: candidates.length };
      choices[next++] = choice;
      if (choices.reduce((ways, { count }) => ways * count, 1) > MAX_COMBINATIONS) throw new UnknownResult();
      return candidates[choice.picked] as T;
    };
    try {
      const result = await work(choose);
      outcomes.push(() => result);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      outcomes.push(() => {
        throw error;
      });
    }
  } while (advance(choices));
  return joinOutcomes(outcomes);
}

/** Moves on to the next combination, as an odometer does, and says whether there is one. */
function advance(choices: { picked: number; readonly count: number }[]): boolean {
  for (let last = choices.at(-1); last; last = choices.at(-1)) {
    last.picked++;
    if (last.picked < last.count) return true;
    choices.pop();
  }
  return false;
}
