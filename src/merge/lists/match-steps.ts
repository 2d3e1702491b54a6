// The limit on the work of `merge_matching`. No index can find the matches of arbitrary maps in linear time.

import { LimitError } from "../../errors/errors.ts";
import { figure, MATCH_STEPS_PER_KEY, MAX_MATCH_STEPS } from "../../errors/limits.ts";
import { describePath, type Step } from "../../errors/trail.ts";

/** Comparisons with unknowns get far fewer steps, since giving up on them only leaves a list unknown. */
const FREE_STEPS_WITH_UNKNOWNS = 1_000_000;

/** The steps that a call has left, for all its lists together. */
export class MatchBudget {
  known = MAX_MATCH_STEPS;
  withUnknowns = FREE_STEPS_WITH_UNKNOWNS;
}

/** Counts the keys that are compared for the list at one path. */
export class MatchSteps {
  constructor(
    private readonly left: MatchBudget,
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
