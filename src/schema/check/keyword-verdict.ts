// The verdict of one keyword, from the library's answer and the verdicts of the subschemas that it applied.

import { type Answer, mayBeNull, negate } from "../../cty/unknown.ts";
import { repeatsIn } from "../keywords/kubernetes.ts";
import { closestBranch } from "./closest.ts";
import { hasKey } from "./instance.ts";
import { withOuterWords } from "./own-words.ts";
import { allOf, CHOSEN, type Details, type Evaluation, FITS, failing, UNKNOWN, type Verdict } from "./verdict.ts";

const BY_KEY = ["required", "properties", "patternProperties", "additionalProperties", "propertyNames"];
const COMBINING = ["allOf", "anyOf", "oneOf", "not"];

export function verdictOfKeyword(evaluation: Evaluation): Verdict {
  const { own, uri, instance, valid, answer, verdicts } = evaluation;
  const { keyword } = own;
  if (answer === "yes" && (keyword === "const" || keyword === "enum")) return CHOSEN;
  if (answer === "no" && own.keyword === "listType" && own.detail) {
    const repeats = repeatsIn(instance, own.detail);
    return failing(repeats.map((detail) => ({ keyword: "repeat", detail, at: detail.element, uri })));
  }
  if (answer) return verdictFor(answer, evaluation);
  // Kubernetes holds a null against `type` and `enum` alone.
  if (instance.check.graph.isKubernetes && mayBeNull(instance.held) && COMBINING.includes(keyword)) {
    return instance.isKnown ? FITS : UNKNOWN;
  }
  const branched = verdictOfBranches(evaluation);
  if (branched) return branched;
  if (!instance.isKnown && isHiddenByUnknowns(evaluation)) return UNKNOWN;
  if (keyword === "contains") return instance.type === "array" ? verdictOfContains(evaluation) : FITS;
  if (keyword === "required" || keyword === "dependentRequired" || keyword === "dependencies") {
    const lacks = valid
      ? FITS
      : failing(lacksIn(evaluation).map((detail) => ({ keyword: "lack", detail, at: instance, uri })));
    return allOf([lacks, instance.hasUnknownKeys ? UNKNOWN : FITS, ...verdicts]);
  }
  if (verdicts.length === 0) return verdictFor(valid ? "yes" : "no", evaluation);
  const verdict = allOf(verdicts);
  if (keyword !== "properties") return verdict;
  return { fits: verdict.fits, findings: verdict.findings, matched: verdict.matched + count(verdicts, "yes") };
}

function verdictFor(fits: Answer, { own, uri, instance }: Evaluation): Verdict {
  if (fits !== "no") return fits === "yes" ? FITS : UNKNOWN;
  return failing([{ at: instance, uri, ...own }]);
}

function count(verdicts: readonly Verdict[], fits: Answer): number {
  return verdicts.filter((one) => one.fits === fits).length;
}

/** For the keywords that only apply other schemas to the same value. */
function verdictOfBranches(evaluation: Evaluation): Verdict | undefined {
  const { own, uri, instance, verdicts } = evaluation;
  switch (own.keyword) {
    case "source":
      return withOuterWords(allOf(verdicts), evaluation);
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
      return condition?.fits === "unknown" ? UNKNOWN : branch;
    }
    case "anyOf":
    case "oneOf": {
      const [fitting, unknown] = [count(verdicts, "yes"), count(verdicts, "unknown")];
      if (fitting + unknown === 0)
        return withOuterWords(closestBranch(evaluation, own.keyword, own.detail), evaluation);
      if (own.keyword === "anyOf") return fitting > 0 ? FITS : UNKNOWN;
      if (fitting <= 1) return unknown > 0 ? UNKNOWN : FITS;
      const positions = [...verdicts.keys()].filter((branch) => verdicts[branch]?.fits === "yes");
      return failing([{ keyword: "overlap", detail: { uris: own.detail, fitting: positions }, at: instance, uri }]);
    }
    default:
      return undefined;
  }
}

/** Whether the unknowns in the value hide what the keyword would apply to, or count. */
function isHiddenByUnknowns({ own: { keyword }, uri, instance }: Evaluation): boolean {
  if (instance.type === "unknown" || keyword.startsWith("unevaluated")) return true;
  if (!instance.hasUnknownKeys) return false;
  return keyword === "items" ? instance.check.graph.itemsOf(uri).first.length > 0 : !BY_KEY.includes(keyword);
}

function verdictOfContains(evaluation: Evaluation): Verdict {
  const wanted = evaluation.instance.check.graph.containsOf(evaluation.uri);
  const least = count(evaluation.verdicts, "yes");
  const most = least + count(evaluation.verdicts, "unknown");
  if (most < wanted.least || least > wanted.most) return verdictFor("no", evaluation);
  return least >= wanted.least && most <= wanted.most ? FITS : UNKNOWN;
}

function lacksIn({ own, uri, instance }: Evaluation): Details["lack"][] {
  const has = (key: string): boolean => hasKey(instance, key);
  if (own.keyword === "required") return own.detail.filter((key) => !has(key)).map((key) => ({ key }));
  if (own.keyword !== "dependencies" && own.keyword !== "dependentRequired") return [];
  return instance.check.graph.keysNeeded(uri, own.keyword, has).filter(({ key }) => !has(key));
}
