// The limit on the work of `merge_matching`. No index can find the matches of arbitrary maps in linear time.

import { LimitError } from "../../errors/errors.ts";
import { figure, MATCH_STEPS_PER_KEY, MAX_MATCH_STEPS } from "../../errors/limits.ts";
import type { Step } from "../../errors/trail.ts";
import { describePath } from "../../errors/trail.ts";
import type { MergeOptions } from "../options/settings.ts";

/** Comparisons with unknowns get far fewer steps, since giving up on them only leaves a list unknown. */
const FREE_STEPS_WITH_UNKNOWNS = 1_000_000;

interface StepsLeft {
  known: number;
  withUnknowns: number;
}

/** All the lists of one merge share the limit. It is kept by the object of options, since each merge has its own. */
const stepsLeft = new WeakMap<MergeOptions, StepsLeft>();

/** Counts the keys that are compared for the list at one path. */
export class MatchSteps {
  static of(options: MergeOptions, path: readonly Step[]): MatchSteps {
    const left = stepsLeft.get(options) ?? { known: MAX_MATCH_STEPS, withUnknowns: FREE_STEPS_WITH_UNKNOWNS };
    stepsLeft.set(options, left);
    return new MatchSteps(left, path);
  }

  private constructor(
    private readonly left: StepsLeft,
    private readonly path: readonly Step[],
  ) {}

  /** Raises the limit for an element with this many keys, so that work which is linear in the input never passes it. */
  allowFor(keys: number): void {
    this.left.known += MATCH_STEPS_PER_KEY * keys;
    this.left.withUnknowns += MATCH_STEPS_PER_KEY * keys;
  }

  spend(steps: number): void {
    this.left.known -= steps;
    if (this.left.known >= 0) return;
    throw new LimitError(
      `at ${describePath(this.path)}, merge_matching would compare more than the limit of ${figure(MAX_MATCH_STEPS)} keys ` +
        `(plus ${MATCH_STEPS_PER_KEY} for each key of an element), since no single key tells the elements apart; ` +
        "use merge_by_key for this list, in a rule that names its merge_keys",
    );
  }

  /** Whether there were steps left. Work that unknowns cause is never an error, since the apply will not need it. */
  spendOnUnknowns(steps: number): boolean {
    this.left.withUnknowns -= steps;
    return this.left.withUnknowns >= 0;
  }
}
