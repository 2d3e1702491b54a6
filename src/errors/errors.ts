/**
 * How a call fails. Code anywhere throws an `InputError`, and `provider/` hands its message to the host, which shows it
 * at the argument that the error blames. Any other exception is a bug of ours, and the user is told only that.
 *
 * - `problem.ts` is what an error holds, and `wording.ts` makes sentences of it.
 * - `text.ts` names a place in a text, and `trail.ts` the path to a part of a value.
 * - `quote.ts` and `suggest.ts` help to word a message.
 * - `limits.ts` has the limits on what one call may read, build or run.
 *
 * @example
 * blaming({ parameter: "layers", index: 2 }, () => {
 *   throw new InputError(`there is no key ${quote("prot")}${didYouMean("prot", ["port", "protocol_version"])}`);
 * });
 * // Terraform marks the third layer, and says: there is no key "prot" (the nearest name is "port").
 */

import type { Blame, Problem, Words } from "./problem.ts";
import type { Place } from "./text.ts";
import { messageOf } from "./wording.ts";

/** A fault in what the user gave. It is never changed, since a cache may hand the same error to several calls. */
export class InputError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem | string, blame?: Blame) {
    super();
    const given = typeof problem === "string" ? { says: problem } : problem;
    this.problem = blame ? { ...given, blame } : given;
  }

  override get message(): string {
    return messageOf(this.problem);
  }

  /** A new error of the same kind, which says more about where it came from. */
  with(context: Pick<Problem, "place" | "during" | "blame">): InputError {
    const problem = { ...this.problem, ...context };
    return this instanceof LimitError ? new LimitError(problem) : new InputError(problem);
  }
}

export function mistakeAt(place: Place | undefined, words: Words | string): InputError {
  return new InputError({ ...(typeof words === "string" ? { says: words } : words), place });
}

/**
 * A limit was passed. While we try out what an unknown may become, another input error only rules out one possibility.
 * This one ends the call, since going on would do the very work that the limit is there to stop.
 */
export class LimitError extends InputError {}

/** Thrown where an unknown leaves nothing to say about the whole result. The call then returns an unknown. */
export class UnknownResult extends Error {}

/** Runs `work`. An input error that names no argument yet is thrown on with `blame` as its argument. */
export function blaming<T>(blame: Blame, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError && !error.problem.blame ? error.with({ blame }) : error;
  }
}

/** Whether `error` says that one possible input is wrong, so that other possibilities are still worth trying. */
export function isRefusal(error: unknown): error is InputError {
  return error instanceof InputError && !(error instanceof LimitError);
}

/** The parameter that a name such as `options.rules[1]` starts with. */
export function parameterIn(name: string): string {
  return name.replace(/[.[].*/s, "");
}
