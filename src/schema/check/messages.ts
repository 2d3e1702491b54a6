// What a finding says. It may quote the schema and keys, but never the value.

import { textOf } from "../../cty/nodes.ts";
import { numberText } from "../../cty/number.ts";
import { memberAt, type Value } from "../../cty/value.ts";
import type { Kind, Problem, Words } from "../../errors/problem.ts";
import { quote } from "../../errors/quote.ts";
import { isSlipFor } from "../../errors/suggest.ts";
import { stepsOfTrail } from "../../errors/trail.ts";
import type { Choices, Limit } from "../compile/graph.ts";
import { remembering } from "../compile/graph.ts";
import { firstRepeat } from "../keywords/values.ts";
import { forbidden, lackingGroup, overlapping } from "./branch-messages.ts";
import { type Instance, jsonTypeOf } from "./instance.ts";
import { nearestNames } from "./nearest.ts";
import { ownWordsFor, shownWords } from "./own-words.ts";
import type { Details, Finding, Repeat } from "./verdict.ts";
import { counted, ITEMS_SHOWN, listed, oneOf, patternText, withArticle } from "./wording.ts";

/** Up to this many choices stay in the order of the schema, which often means something. */
const SHORT_ENUM = 10;
const KEYS_SHOWN = 8;

const UNSET: Omit<Words, "says"> = {
  advice: "give it a value or remove the key",
  // `ignore_nulls` alone would pass the plan with an earlier layer's value gone.
  inCall:
    'merging with null_strategy = "ignore" keeps the value of an earlier layer, and ignore_nulls = true suits a null ' +
    "that only means unset, as in a variable",
};

export function problemFor(finding: Finding): Problem {
  const { at, keyword, detail } = finding;
  const isUnset =
    ["type", "enum", "const"].includes(keyword) && at.held.kind === "null" && typeof at.trail?.step === "string";
  // A number or a bool could stand for several rules, and a key is checked at the place of its value.
  const ownRule = typeof detail === "object" && at.role !== "key" ? detail : undefined;
  return {
    says: () => messageFor(finding),
    ...(isUnset && UNSET),
    ...kindOfFinding(finding),
    ...(isInOwnWords(finding) ? { advice: keyToAdd(finding) } : { followsPath: true }),
    path: stepsOfTrail(at.trail),
    rule: keyword === "false" ? `${detail} ${finding.uri}` : ownRule,
  };
}

function isInOwnWords(finding: Finding): boolean {
  return ownWordsFor(finding)?.replacesOurs === true;
}

/** A schema's own words are the same for every key that is missing. */
function keyToAdd({ keyword, detail }: Finding): string | undefined {
  return keyword === "lack" ? `add ${quote(detail.key)}` : undefined;
}

/** Several subschemas often ask the same of one value. Messages are compared only where they may be equal. */
export function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const subjects = findings.map(subjectOf);
  const counts = new Map<string | undefined, number>();
  for (const subject of subjects) counts.set(subject, (counts.get(subject) ?? 0) + 1);
  const kept = new Map<Finding | string, Finding>();
  for (const [index, finding] of findings.entries()) {
    const key =
      counts.get(subjects[index]) === 1 ? finding : `${subjects[index]} ${inOwnWords(finding) ?? demandOf(finding)}`;
    // What holds for certain is better than the same for the closest branch.
    if (!kept.has(key) || (kept.get(key)?.closestOf && !finding.closestOf)) kept.set(key, finding);
  }
  return [...kept.values()];
}

function subjectOf(finding: Finding): string {
  const { at, keyword, detail } = finding;
  if (keyword === "lack") return `${at.order} lack ${detail.key}`;
  return `${at.order} ${isInOwnWords(finding) ? "own" : keyword === "const" ? "enum" : keyword}`;
}

function kindOfFinding({ keyword, detail }: Finding): Kind {
  if (keyword === "false") return { code: "extra key" };
  if (keyword === "type") return { code: "wrong type", wanted: detail };
  return keyword === "lack" && detail.neededBy === undefined ? { code: "missing keys", keys: [detail.key] } : {};
}

/** Each of ours goes on from the path, as in "must be at most 65535". */
export function messageFor(finding: Finding): string {
  const words = ownWordsFor(finding);
  const remarks = [words && shownWords(words), finding.closestOf && `for the closest branch of ${finding.closestOf}`];
  return inOwnWords(finding) ?? demandOf(finding) + remarks.map((remark) => (remark ? ` (${remark})` : "")).join("");
}

function inOwnWords(finding: Finding): string | undefined {
  const words = ownWordsFor(finding);
  if (!words?.replacesOurs) return undefined;
  const [meant] = nearestKeys(finding);
  const isSlip = meant !== undefined && isSlipFor(String(finding.at.trail?.step), meant);
  return shownWords(words) + (isSlip ? ` (did you mean ${quote(meant)}?)` : "");
}

function demandOf(finding: Finding): string {
  const isKey = finding.at.role === "key" && finding.keyword !== "false";
  return (isKey ? "is not an allowed key: a key here " : "") + problemOf(finding);
}

function problemOf(finding: Finding): string {
  const { at, keyword, detail } = finding;
  switch (keyword) {
    case "false":
      return notAllowed(finding);
    case "type":
      return `must be ${detail.map(withArticle).join(" or ")}, not ${describeInstance(at, detail)}`;
    case "lack":
      return lacking(detail, at);
    case "const":
    case "enum":
      return noneOfChoices(finding, detail);
    case "minimum":
    case "exclusiveMinimum":
      return bounded(detail, { inclusive: "at least", exclusive: "more than" });
    case "maximum":
    case "exclusiveMaximum":
      return bounded(detail, { inclusive: "at most", exclusive: "less than" });
    case "multipleOf":
      return `must be a multiple of ${numberText(detail.limit)}`;
    case "minLength":
    case "minItems":
    case "minProperties":
      return `must have at least ${counted(detail, partsOf(at))}`;
    case "maxLength":
    case "maxItems":
    case "maxProperties":
      return `must have at most ${counted(detail, partsOf(at))}`;
    case "pattern":
      return `must match the pattern ${patternText(detail)}${orBe(finding)}`;
    case "format":
    case "format-assertion":
      return `must have the format ${detail.name}, such as ${quote(detail.format?.example ?? "")}${orBe(finding)}`;
    case "uniqueItems":
      return `must not repeat an element, but [${firstRepeat(at)?.join("] and [")}] are equal`;
    case "repeat":
      return repeating(detail);
    case "syntax":
      return `must ${detail?.demand}`;
    case "contains":
      return containing(finding);
    case "not":
      return forbidden(detail, at);
    case "overlap":
      return overlapping(detail, at);
    case "keyGroups":
      return lackingGroup(detail);
    default:
      return `does not fit the keyword ${keyword}`;
  }
}

function partsOf({ type }: Instance): string {
  return { string: "character", array: "element" }[type] ?? "key";
}

/** Those that the map could have instead, if the finding is about a key that it may not have. */
function allowedKeys({ at, uri, keyword, detail }: Finding): ReadonlySet<string> | undefined {
  if (keyword !== "false") return undefined;
  if (detail === "unevaluatedProperties") return at.check.graph.declaredKeys(uri);
  return detail === "additionalProperties" ? at.check.graph.compiled(uri, detail)?.named : undefined;
}

function nearestKeys(finding: Finding): string[] {
  const [key, names] = [String(finding.at.trail?.step), allowedKeys(finding)];
  return names ? nearestNames(key, names, finding.at.check).filter((name) => name !== key) : [];
}

function notAllowed(finding: Finding): string {
  const { at, uri } = finding;
  const [key, names, nearest] = [String(at.trail?.step), allowedKeys(finding), nearestKeys(finding)];
  if (!names) return "is not allowed here";
  const patterns = at.check.graph.compiled(uri, "additionalProperties")?.patterns.map(patternText) ?? [];
  const start = `is not an allowed key${patterns.length > 0 ? `; a key may also match ${patterns.join(" or ")}` : ""}`;
  if (nearest[0] === undefined) return start;
  if (isSlipFor(key, nearest[0])) return `${start}; did you mean ${quote(nearest[0])}?`;
  return `${start}; the allowed keys are ${listed(nearest, names.size - Number(names.has(key)), quote, KEYS_SHOWN)}`;
}

function lacking({ key, neededBy }: Details["lack"], object: Instance): string {
  if (neededBy !== undefined) return `has the key ${quote(neededBy)}, and so needs the key ${quote(key)}`;
  const isNull = memberAt(object.held, key)?.kind === "null";
  return `lacks the required key ${quote(key)}${isNull ? ", since a null counts as missing" : ""}`;
}

function describeInstance({ held }: Instance, wanted: readonly string[]): string {
  if (held.kind === "number" && wanted.includes("integer")) return "a fraction";
  return withArticle(jsonTypeOf(held.kind === "unknown" ? held.type.kind : held.kind));
}

function bounded({ limit, isExclusive }: Limit, words: { inclusive: string; exclusive: string }): string {
  return `must be ${isExclusive ? words.exclusive : words.inclusive} ${numberText(limit)}`;
}

function repeating({ earlier, identity }: Repeat): string {
  if (identity === "whole element") return `repeats element [${earlier}], and this list allows no repeats`;
  return `has the same ${identity.map(quote).join(" and ")} as element [${earlier}], and this list allows no repeats`;
}

function containing({ at, uri }: Finding): string {
  const { least, most } = at.check.graph.containsOf(uri);
  const atMost = most < Infinity ? ` and at most ${most}` : "";
  return `must have at least ${counted(least, "element")}${atMost} that the schema under "contains" allows`;
}

function noneOfChoices({ at, orTypes = [] }: Finding, choices: Choices): string {
  const all = [...(choices.size > 0 ? [oneOf(choices, inOrder(choices, at))] : []), ...orTypes.map(withArticle)];
  return all.length > 0 ? `must be ${all.join(choices.size > 1 ? ", or " : " or ")}` : "is not allowed here";
}

function inOrder(choices: Choices, { held, check }: Instance): Iterable<Value> {
  const given = textOf(held);
  if (given === undefined || choices.size <= SHORT_ENUM) return choices.values();
  const named = byName(choices);
  return nearestNames(given, named, check).flatMap((name) => named.get(name)?.slice(0, ITEMS_SHOWN) ?? []);
}

/** `1` and `"1"` share a name, and so do all maps and lists. */
const byName = remembering((choices: Choices) => {
  const named = new Map<string, Value[]>();
  for (const choice of choices.values()) {
    const name = textOf(choice) ?? "";
    if (!named.get(name)?.push(choice)) named.set(name, [choice]);
  }
  return named;
}, new WeakMap());

function orBe({ orTypes = [] }: Finding): string {
  return orTypes.length > 0 ? `, or be ${orTypes.map(withArticle).join(" or ")}` : "";
}
