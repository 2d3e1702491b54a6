// The one form of a mistake in the input. A problem is data and is never changed, so it can be cached, sorted and
// compared. Whoever knows more about it makes a new one, and `wording.ts` turns it into a sentence at the very end.

import type { Place } from "./text.ts";
import type { Step } from "./trail.ts";

/** The argument that an error blames: a parameter and, for a variadic one, which of its entries. */
export interface Blame {
  readonly parameter: string;
  readonly index?: number;
}

/** What there is to say about a mistake. It may hold keys, paths and types, but never a value. */
export interface Words {
  /** What is wrong. Where that is costly to work out, it is a function, which is called only if it is shown. */
  readonly says: string | (() => string);
  /** What to change in the data or the file. Advice that several problems share is shown once. */
  readonly advice?: string | undefined;
  /**
   * The option that would allow it, in words that go on from "In the Terraform call, ". It is kept apart from the
   * advice, since whoever edits a YAML file may not know Terraform, and should not be sent to change the call.
   */
  readonly inCall?: string | undefined;
}

/** The kinds of problem that later code must tell apart, each with its details. Any other has no code. */
export type Kind =
  /** `wanted` has JSON Schema's names of the types that would fit. */
  | { readonly code: "wrong type"; readonly wanted: readonly string[] }
  /** The problem's path leads to the map that lacks them. `expects` tells the keys that are surely not misspelt. */
  | { readonly code: "missing keys"; readonly keys: readonly string[]; expects(key: string): boolean }
  /** It finds nothing. `start` is the path of the map that it starts from. */
  | { readonly code: "relative reference"; readonly start: readonly Step[] }
  | { readonly code: "extra key" | "different shapes" }
  | { readonly code?: undefined };

interface Whereabouts {
  readonly place?: Place | undefined;
  readonly path?: readonly Step[] | undefined;
  /** Set where the words go on from the path, as "must be at least 7" does. */
  readonly followsPath?: true;
  /** What was being done, such as `operations[2] (merge)`. */
  readonly during?: string;
  readonly blame?: Blame | undefined;
  /** Stands for the rule that was broken. With it, a repeat of the problem at one place is told without wording it. */
  readonly rule?: unknown;
}

export type Problem = Words & Kind & Whereabouts;

/** `load` sorts problems by their place before it picks those to show, so it needs many more than are shown. */
const PROBLEMS_KEPT = 10_000;

/** Gathers what is wrong with a value, so that one error can report it all. */
export class Problems {
  count = 0;
  readonly kept: Problem[] = [];

  add(problem: Problem): void {
    if (this.count++ < PROBLEMS_KEPT) this.kept.push(problem);
  }
}
