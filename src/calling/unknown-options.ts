import { joinOutcomes } from "../cty/join.ts";
import type { Value } from "../cty/value.ts";
import { Undecided } from "../errors/errors.ts";

/** Stands for an unknown that must be one of a few things. */
export type Choose = <T>(candidates: readonly T[]) => T;

/** Each way costs a whole run. */
const MAX_WAYS = 48;

/** Runs `work` once for each way that its choices can fall, and keeps what all the results share. */
export function explore(work: (choose: Choose) => Value): Value {
  const choices: { picked: number; readonly count: number }[] = [];
  function run(): Value {
    let next = 0;
    return work(<T>(candidates: readonly T[]): T => {
      const choice = choices[next] ?? { picked: 0, count: candidates.length };
      choices[next++] = choice;
      if (choices.reduce((ways, { count }) => ways * count, 1) > MAX_WAYS) throw new Undecided();
      return candidates[choice.picked] as T;
    });
  }
  function* ways(): Iterable<() => Value> {
    yield run;
    for (let last = choices.at(-1); last; last = choices.at(-1)) {
      if (++last.picked < last.count) yield run;
      else choices.pop();
    }
  }
  return joinOutcomes(ways());
}
