// What a finding says. It may quote the schema and keys, but never the value.

import { textOf } from "../../cty/nodes.ts";
import { numberText } from "../../cty/number.ts";
import { memberAt, type Value } from "../../cty/value.ts";
import type { Kind, Problem, Words } from "../../errors/problem.ts";
import { quote } from "../../errors/quote.ts";
import { isSlipFor, nearestFirst } from "../../errors/suggest.ts";
import { stepsOfTrail } from "../../errors/trail.ts";
import type { Choices, Limit } from "../compile/graph.ts";
import { firstRepeat } from "../keywords/values.ts";
import { forbidden, lackingGroup, overlapping } from "./branch-messages.ts";
import { type Instance, jsonTypeOf } from "./instance.ts";
import type { Details, Finding, Repeat } from "./verdict.ts";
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
  const ownRule = typeof detail === "object" && at.role !== "key" ? detail : undefined;
  const rule = keyword === "false" ? `${detail} ${finding.uri}` : ownRule;
  return { ...words, ...kindOfFinding(finding), path: stepsOfTrail(at.trail), followsPath: true, rule };
}

function kindOfFinding({ keyword, detail }: Finding): Kind {
  if (keyword === "false") return { code: "extra key" };
  if (keyword === "type") return { code: "wrong type", wanted: detail };
  return keyword === "lack" && detail.neededBy === undefined ? { code: "missing keys", keys: [detail.key] } : {};
}

/** Each goes on from the path, as in "must be at most 65535". */
export function messageFor(finding: Finding, { isSchema } = { isSchema: false }): string {
  const { at, keyword, closestOf } = finding;
  const start = at.role === "key" && keyword !== "false" ? "is not an allowed key: a key here " : "";
  const branch = closestOf && !isSchema ? ` (for the closest branch of ${closestOf})` : "";
  return start + problemOf(finding) + branch;
}

function problemOf(finding: Finding): string {
  const { at, keyword, detail } = finding;
  switch (keyword) {
    case "false":
      return notAllowed(finding, detail);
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

/** `keyword` is the one that applied the schema `false`. */
function notAllowed({ at, uri }: Finding, keyword: string): string {
  const key = at.trail?.step;
  if (keyword !== "additionalProperties" && keyword !== "unevaluatedProperties") return "is not allowed here";
  const { graph } = at.check;
  const others = graph.compiled(uri, "additionalProperties");
  const allowed = keyword === "additionalProperties" ? (others?.named ?? []) : graph.declaredKeys(uri);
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

function noneOfChoices({ at, orTypes = [] }: Finding, detail: Choices): string {
  const choices = [...detail.values()];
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
