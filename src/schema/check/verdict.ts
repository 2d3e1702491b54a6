// What comes of applying a schema or a keyword to a value.

import { type Answer, holdsForAll } from "../../cty/unknown.ts";
import type { EntryOf, Identity, Keyword } from "../compile/graph.ts";
import type { Instance } from "./instance.ts";

/** The findings whose messages need more than what was compiled for a keyword. */
export interface Details {
  /** The value met the schema `false`, which this keyword applied. */
  false: string;
  /** A key is missing. Another key may be what asks for it. */
  lack: { readonly key: string; readonly neededBy?: string };
  /** Each branch asks for other keys, and the value has none of those groups. */
  keyGroups: { readonly groups: readonly (readonly string[])[]; readonly of: Branching };
  /** The branches of a `oneOf`, and the positions of the several that fit. */
  overlap: { readonly uris: readonly string[]; readonly fitting: readonly number[] };
  repeat: Repeat;
}

export type Branching = "anyOf" | "oneOf";

export interface Repeat {
  readonly element: Instance;
  /** The position of the first element with that identity. */
  readonly earlier: number;
  readonly identity: Identity;
}

/** Something that is wrong whatever the unknowns prove to be. */
export type Finding = (Keyword | EntryOf<Details>) & {
  readonly at: Instance;
  /** The schema that has the keyword. */
  readonly uri: string;
  /** The types that other branches allow instead. */
  readonly orTypes?: readonly string[];
  /** Set where it speaks only for the closest branch of this keyword. */
  readonly closestOf?: Branching | undefined;
  /** Those of a schema that led here, if they are to stand for those of `uri`. */
  readonly outerWords?: OwnWords;
};

/** An `errorMessage` or `patternErrorMessage`, or a `description`, which only adds to our message. */
export interface OwnWords {
  readonly text: string;
  readonly replacesOurs: boolean;
}

/** Whether it is about the form of a string. */
export function isAboutForm({ keyword }: Finding): boolean {
  return keyword === "pattern" || keyword === "format" || keyword === "format-assertion";
}

export interface Verdict {
  readonly fits: Answer;
  /** Empty unless it does not fit. */
  readonly findings: readonly Finding[];
  /** How much of the value fits, which tells how close a branch came: one for each named attribute, at any depth. */
  readonly matched: number;
}

/** What is known once the library has applied one keyword to a value. */
export interface Evaluation {
  readonly own: Keyword;
  /** The schema that has the keyword. */
  readonly uri: string;
  readonly instance: Instance;
  /** The library's verdict, which cannot be trusted where an unknown took part. */
  readonly valid: boolean;
  /** Set by the keywords that we have replaced, which can also answer "unknown". */
  readonly answer: Answer | undefined;
  /** Those of the subschemas that the keyword applied. */
  readonly verdicts: readonly Verdict[];
}

export const FITS: Verdict = { fits: "yes", findings: [], matched: 0 };
/** To be among a few choices says more of what was meant than to have the right type. */
export const CHOSEN: Verdict = { fits: "yes", findings: [], matched: 10 };
/** Whether it fits depends on an unknown. */
export const UNKNOWN: Verdict = { fits: "unknown", findings: [], matched: 0 };

export function failing(findings: readonly Finding[]): Verdict {
  return findings.length === 0 ? FITS : { fits: "no", findings, matched: 0 };
}

export function allOf(given: readonly Verdict[]): Verdict {
  if (given.length <= 1) return given[0] ?? FITS;
  const verdicts = given.filter((one) => one !== FITS);
  if (verdicts.length <= 1) return verdicts[0] ?? FITS;
  const fits = holdsForAll(verdicts, (verdict) => verdict.fits);
  return {
    fits,
    // A verdict that was remembered can come by several ways.
    findings: fits === "no" ? [...new Set(verdicts.flatMap(({ findings }) => findings))] : FITS.findings,
    matched: verdicts.reduce((sum, { matched }) => sum + matched, 0),
  };
}
