// What a finding says. It may quote the schema and keys, but never the value.

import { textOf } from "../../cty/nodes.ts";
import { numberText } from "../../cty/number.ts";
import { memberAt, type Value } from "../../cty/value.ts";
import type { Kind, Problem, Words } from "../../errors/problem.ts";
import { quote } from "../../errors/quote.ts";
import { isSlipFor, nearestFirst } from "../../errors/suggest.ts";
import { stepsOfTrail } from "../../errors/trail.ts";
import type { Repeat } from "../keywords/kubernetes.ts";
import type { OtherProperties } from "../keywords/members.ts";
import type { Limit } from "../keywords/numbers.ts";
import type { NamedFormat } from "../keywords/strings.ts";
import { type Choices, firstRepeat } from "../keywords/values.ts";
import type { Pattern } from "../patterns/pattern.ts";
import { forbidden, lackingGroup, overlapping } from "./branch-messages.ts";
import type { KeyGroups } from "./closest.ts";
import { type Instance, jsonTypeOf } from "./instance.ts";
import type { Contains, Overlap } from "./keyword-verdict.ts";
import type { Finding, Lack } from "./verdict.ts";
import { counted, listed, oneOf, patternText, withArticle } from "./wording.ts";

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
  const words = { says: () => messageFor(finding), ...(isUnset && UNSET) };
  // A number or a bool could stand for several rules, and a key is checked at the place of its value.
  const rule = finding.isFalseSchema || (typeof detail === "object" && at.role !== "key") ? detail : undefined;
  return { ...words, ...kindOfFinding(finding), path: stepsOfTrail(at.trail), followsPath: true, rule };
}

function kindOfFinding({ keyword, detail, isFalseSchema }: Finding): Kind {
  if (isFalseSchema) return { code: "extra key" };
  if (keyword === "type") return { code: "wrong type", wanted: detail as string[] };
  const lack = keyword === "required" ? (detail as Lack) : undefined;
  return lack && lack.neededBy === undefined ? { code: "missing keys", keys: [lack.key] } : {};
}

/** Each goes on from the path, as in "must be at most 65535". */
export function messageFor(finding: Finding, { isSchema } = { isSchema: false }): string {
  const { at, closestOf } = finding;
  const start = at.role === "key" && !finding.isFalseSchema ? "is not an allowed key: a key here " : "";
  const branch = closestOf && !isSchema ? ` (for the closest branch of ${closestOf})` : "";
  return start + problemOf(finding) + branch;
}

function problemOf(finding: Finding): string {
  const { at, keyword, detail } = finding;
  if (finding.isFalseSchema) return notAllowed(finding);
  const size = /^(min|max)(Length|Items|Properties)$/.exec(keyword);
  if (size) {
    const unit = { Length: "character", Items: "element" }[size[2] ?? ""] ?? "key";
    return `must have at ${size[1] === "min" ? "least" : "most"} ${counted(Number(detail), unit)}`;
  }
  switch (keyword) {
    case "type":
      return `must be ${(detail as string[]).map(withArticle).join(" or ")}, not ${describeInstance(at, detail as string[])}`;
    case "required":
      return lacking(detail as Lack, at);
    case "const":
    case "enum":
      return noneOfChoices(finding);
    case "minimum":
    case "exclusiveMinimum":
      return bounded(detail as Limit, { inclusive: "at least", exclusive: "more than" });
    case "maximum":
    case "exclusiveMaximum":
      return bounded(detail as Limit, { inclusive: "at most", exclusive: "less than" });
    case "multipleOf":
      return `must be a multiple of ${numberText((detail as Limit).limit)}`;
    case "pattern":
      return `must match the pattern ${patternText(detail as Pattern)}${orBe(finding)}`;
    case "format":
    case "format-assertion":
      return formatted(detail as NamedFormat) + orBe(finding);
    case "uniqueItems":
      return `must not repeat an element, but [${firstRepeat(at)?.join("] and [")}] are equal`;
    case "listType":
      return repeating(detail as Repeat);
    case "contains":
      return containing(detail as Contains);
    case "not":
      return forbidden(String(detail), at);
    case "oneOf":
      return overlapping(detail as Overlap, at);
    case "keyGroups":
      return lackingGroup(detail as KeyGroups);
    default:
      return `does not fit the keyword ${keyword}`;
  }
}

function notAllowed({ at, keyword, detail }: Finding): string {
  const key = at.trail?.step;
  if (keyword !== "additionalProperties" && keyword !== "unevaluatedProperties") return "is not allowed here";
  const { graph } = at.check;
  const others = graph.compiled<OtherProperties>(String(detail), "additionalProperties");
  const allowed = keyword === "additionalProperties" ? (others?.named ?? []) : graph.declaredKeys(String(detail));
  const names = [...allowed].filter((name) => name !== key);
  const patterns = others?.patterns.map(patternText) ?? [];
  const byPattern = patterns.length > 0 ? `; a key may also match ${patterns.join(" or ")}` : "";
  return `is not an allowed key${byPattern}${keysToUse(String(key), names)}`;
}

function keysToUse(key: string, names: readonly string[]): string {
  const nearest = nearestFirst(key, names);
  if (nearest[0] === undefined) return "";
  if (isSlipFor(key, nearest[0])) return `; did you mean ${quote(nearest[0])}?`;
  return `; the allowed keys are ${listed(nearest, quote, KEYS_SHOWN)}`;
}

function lacking({ key, neededBy }: Lack, object: Instance): string {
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

function containing({ minContains = 1, maxContains = Infinity }: Contains): string {
  const most = maxContains < Number.MAX_SAFE_INTEGER ? ` and at most ${maxContains}` : "";
  return `must have at least ${counted(minContains, "element")}${most} that the schema under "contains" allows`;
}

function noneOfChoices({ at, detail, orTypes = [] }: Finding): string {
  const choices = [...(detail as Choices).values()];
  const allowed = choices.length > 0 ? [oneOf(choices.length > SHORT_ENUM ? byNearness(choices, at) : choices)] : [];
  const all = [...allowed, ...orTypes.map(withArticle)];
  return all.length > 0 ? `must be ${all.join(choices.length > 1 ? ", or " : " or ")}` : "is not allowed here";
}

function byNearness(choices: readonly Value[], { held }: Instance): readonly Value[] {
  const given = textOf(held);
  if (given === undefined) return choices;
  const names = choices.map((choice) => textOf(choice) ?? "");
  const ranks = new Map(nearestFirst(given, names).map((name, rank) => [name, rank]));
  const rankOf = (choice: Value): number => ranks.get(textOf(choice) ?? "") ?? 0;
  return choices.toSorted((a, b) => rankOf(a) - rankOf(b));
}

function orBe({ orTypes = [] }: Finding): string {
  return orTypes.length > 0 ? `, or be ${orTypes.map(withArticle).join(" or ")}` : "";
}

function formatted({ name, format }: NamedFormat): string {
  return `must have the format ${name}${format ? `, such as ${quote(format.example)}` : ""}`;
}
