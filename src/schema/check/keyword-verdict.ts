// The verdict of one keyword, from the library's answer and the verdicts of the subschemas that it applied.

import { type Answer, negate } from "../../cty/unknown.ts";
import { closestBranch } from "./closest.ts";
import type { Instance } from "./instance.ts";
import { allOf, CHOSEN, FITS, failing, UNSURE, type Verdict } from "./verdict.ts";

export interface Evaluation {
  readonly keyword: string;
  readonly compiled: unknown;
  readonly instance: Instance;
  /** The library's, which cannot be trusted where an unknown took part. */
  readonly valid: boolean;
  readonly answer: Answer | undefined;
  readonly verdicts: readonly Verdict[];
}

export interface Contains {
  readonly minContains?: number;
  readonly maxContains?: number;
}

/** A key that is missing, and the one that asks for it, if any. */
export interface Lack {
  readonly key: string;
  readonly neededBy?: string;
}

const BY_KEY = ["properties", "patternProperties", "additionalProperties", "propertyNames"];

export function verdictOfKeyword(evaluation: Evaluation): Verdict {
  const { keyword, instance, valid, answer, verdicts } = evaluation;
  if (answer === "yes" && (keyword === "const" || keyword === "enum")) return CHOSEN;
  if (answer) return verdictFor(answer, evaluation);
  const branched = verdictOfBranches(evaluation);
  if (branched) return branched;
  if (!instance.isKnown && isLeftOpen(evaluation)) return UNSURE;
  if (keyword === "contains") return instance.type === "array" ? verdictOfContains(evaluation) : FITS;
  if (keyword === "required" || keyword === "dependentRequired" || keyword === "dependencies") {
    const lacks = valid ? [] : lacksIn(evaluation).map((detail) => ({ at: instance, keyword: "required", detail }));
    return allOf([failing(lacks), instance.isLoose ? UNSURE : FITS, ...verdicts]);
  }
  if (verdicts.length === 0) return verdictFor(valid ? "yes" : "no", evaluation);
  const verdict = allOf(verdicts);
  if (keyword !== "properties") return verdict;
  return { ...verdict, matched: verdict.matched + count(verdicts, "yes") };
}

function verdictFor(fits: Answer, { keyword, compiled, instance }: Evaluation): Verdict {
  if (fits !== "no") return fits === "yes" ? FITS : UNSURE;
  return failing([{ at: instance, keyword, detail: compiled }]);
}

function count(verdicts: readonly Verdict[], fits: Answer): number {
  return verdicts.filter((one) => one.fits === fits).length;
}

/** For the keywords that only apply other schemas to the same value. */
function verdictOfBranches(evaluation: Evaluation): Verdict | undefined {
  const { keyword, instance, verdicts } = evaluation;
  switch (keyword) {
    case "source":
    case "ref":
    case "dynamicRef":
    case "allOf":
      return allOf(verdicts);
    case "not":
      return verdictFor(negate(allOf(verdicts).fits), evaluation);
    case "if":
      return FITS;
    case "then":
    case "else": {
      const [condition, branch = FITS] = verdicts;
      return condition?.fits === "maybe" ? UNSURE : branch;
    }
    case "anyOf":
    case "oneOf": {
      const [sure, unsure] = [count(verdicts, "yes"), count(verdicts, "maybe")];
      if (sure + unsure === 0) return closestBranch(verdicts, instance, keyword);
      if (keyword === "anyOf") return sure > 0 ? FITS : UNSURE;
      if (sure <= 1) return unsure > 0 ? UNSURE : FITS;
      const detail = [...verdicts.keys()].filter((branch) => verdicts[branch]?.fits === "yes");
      return failing([{ at: instance, keyword, detail }]);
    }
    default:
      return undefined;
  }
}

/** Whether the unknowns in the value hide what the keyword would apply to, or count. */
function isLeftOpen({ keyword, compiled, instance }: Evaluation): boolean {
  if (instance.type === "unknown" || keyword.startsWith("unevaluated")) return true;
  if (!instance.isLoose) return false;
  const isForEveryElement = typeof compiled === "string" || (Array.isArray(compiled) && compiled[0] === 0);
  return keyword === "items" ? !isForEveryElement : keyword !== "required" && !BY_KEY.includes(keyword);
}

function verdictOfContains(evaluation: Evaluation): Verdict {
  const { minContains = 1, maxContains = Infinity } = evaluation.compiled as Contains;
  const least = count(evaluation.verdicts, "yes");
  const most = least + count(evaluation.verdicts, "maybe");
  if (most < minContains || least > maxContains) return verdictFor("no", evaluation);
  return least >= minContains && most <= maxContains ? FITS : UNSURE;
}

function lacksIn({ keyword, compiled, instance }: Evaluation): Lack[] {
  const has = (key: string): boolean => Object.hasOwn(instance.value as object, key);
  if (keyword === "required") return (compiled as string[]).filter((key) => !has(key)).map((key) => ({ key }));
  return (compiled as [string, string | string[]][]).flatMap(([neededBy, keys]) =>
    has(neededBy) && Array.isArray(keys) ? keys.filter((key) => !has(key)).map((key) => ({ key, neededBy })) : [],
  );
}
