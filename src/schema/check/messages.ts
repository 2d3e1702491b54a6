// What a finding says. It may quote the schema and keys, but never the value.

import { textOf } from "../../cty/nodes.ts";
import { numberText } from "../../cty/number.ts";
import { memberAt, type Value } from "../../cty/value.ts";
import { quote } from "../../errors/quote.ts";
import { isSlipFor } from "../../errors/suggest.ts";
import { type Choices, remembering } from "../compile/graph.ts";
import { firstRepeat } from "../keywords/values.ts";
import { forbidden, lackingGroup, overlapping } from "./branch-messages.ts";
import { type Instance, jsonTypeOf } from "./instance.ts";
import { nearestNames } from "./nearest.ts";
import { ownWordsFor, shownWords } from "./own-words.ts";
import type { Details, Finding, Repeat } from "./verdict.ts";
import { counted, ITEMS_SHOWN, listed, oneOf, patternText, typeNames } from "./wording.ts";

/** Up to this many choices stay in the order of the schema, which often means something. */
const SHORT_ENUM = 10;
const KEYS_SHOWN = 8;

/** Each of ours goes on from the path, as in "must be at most 65535". */
export function messageFor(finding: Finding): string {
  const words = ownWordsFor(finding);
  if (words?.replacesOurs) return demandOf(finding);
  const branch = finding.closestOf ? ` (for the closest branch of ${finding.closestOf})` : "";
  return demandOf(finding) + (words ? ` (${shownWords(words)})` : "") + branch;
}

/** The message without its remarks. */
export function demandOf(finding: Finding): string {
  const words = ownWordsFor(finding);
  if (words?.replacesOurs) {
    const { meant } = keysInstead(finding) ?? {};
    return shownWords(words) + (meant === undefined ? "" : ` (did you mean ${quote(meant)}?)`);
  }
  const isKey = finding.at.role === "key" && finding.keyword !== "false";
  return (isKey ? "is not an allowed key: a key here " : "") + problemOf(finding);
}

function problemOf(finding: Finding): string {
  const { at, keyword, detail } = finding;
  switch (keyword) {
    case "false":
      return notAllowed(finding);
    case "type":
      return `must be ${typeNames(detail, at)}, not ${describeInstance(at, detail)}`;
    case "lack":
      return lacking(detail, at);
    case "const":
    case "enum":
      return noneOfChoices(finding, detail);
    case "minimum":
    case "exclusiveMinimum":
      return `must be ${detail.isExclusive ? "more than" : "at least"} ${numberText(detail.limit)}`;
    case "maximum":
    case "exclusiveMaximum":
      return `must be ${detail.isExclusive ? "less than" : "at most"} ${numberText(detail.limit)}`;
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

/** For a key that its map may not have: the nearest of those that it may have, their number, and a near miss. */
function keysInstead({
  at,
  uri,
  keyword,
  detail,
}: Finding): { nearest: string[]; count: number; meant?: string } | undefined {
  if (keyword !== "false" || (detail !== "additionalProperties" && detail !== "unevaluatedProperties"))
    return undefined;
  const { graph } = at.check;
  const names = (detail === "additionalProperties" && graph.compiled(uri, detail)?.named) || graph.declaredKeys(uri);
  const key = String(at.trail?.step);
  const nearest = nearestNames(key, names, at.check).filter((name) => name !== key);
  return { nearest, count: names.size - Number(names.has(key)), meant: nearest.find((name) => isSlipFor(key, name)) };
}

function notAllowed(finding: Finding): string {
  const keys = keysInstead(finding);
  if (!keys) return "is not allowed here";
  const patterns =
    finding.at.check.graph.compiled(finding.uri, "additionalProperties")?.patterns.map(patternText) ?? [];
  const start = `is not an allowed key${patterns.length > 0 ? `; a key may also match ${patterns.join(" or ")}` : ""}`;
  if (keys.meant !== undefined) return `${start} (did you mean ${quote(keys.meant)}?)`;
  return keys.count > 0
    ? `${start}; the allowed keys are ${listed(keys.nearest, keys.count, quote, KEYS_SHOWN)}`
    : start;
}

function lacking({ key, neededBy }: Details["lack"], object: Instance): string {
  if (neededBy !== undefined) return `has the key ${quote(neededBy)}, and so needs the key ${quote(key)}`;
  const isNull = memberAt(object.held, key)?.kind === "null";
  return `lacks the required key ${quote(key)}${isNull ? ", since a null counts as missing" : ""}`;
}

function describeInstance(at: Instance, wanted: readonly string[]): string {
  const { held } = at;
  if (held.kind === "number" && wanted.includes("integer")) return "a fraction";
  return typeNames([jsonTypeOf(held.kind === "unknown" ? held.type.kind : held.kind)], at);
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
  const all = [
    ...(choices.size > 0 ? [oneOf(choices, inOrder(choices, at))] : []),
    ...orTypes.map((type) => typeNames([type], at)),
  ];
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

function orBe({ at, orTypes = [] }: Finding): string {
  return orTypes.length > 0 ? `, or be ${typeNames(orTypes, at)}` : "";
}
