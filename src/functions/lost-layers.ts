// Calls of `merge`, `deepmerge` and `explain` that were meant for another function, and would lose an argument.

import { type OptionTable, wordFor } from "../calling/options.ts";
import { mayBeNull } from "../cty/unknown.ts";
import { isMapping, kindOf, type Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { Scope } from "../merge/options/scope.ts";
import type { ChosenMerge } from "./options/merge.ts";
import { LAYER_OPTIONS, RULE_OPTIONS } from "./options/merge-tables.ts";

export const MERGE_TEXTS = "to merge YAML or JSON texts, use merge_yaml, merge_json or load, which also take maps";

/** To `deepmerge`, `file("a.yaml")` is one string, which loses against a map and replaces another string whole. */
export async function refuseLostText(
  layers: readonly Value[],
  merge: ChosenMerge,
  nameLayer: (layer: number) => string,
): Promise<void> {
  if (!layers.some(({ kind }) => kind === "string") || saysWhatStringsDo(merge)) return;
  for (const [layer, text] of textsThatMeetOthers(layers)) {
    if (!mayBeMap(text)) continue;
    const { isTextOfMap } = await import("../text/yaml/parse.ts");
    if (!isTextOfMap(text)) continue;
    throw new InputError({
      says: `${nameLayer(layer)} is the text of a map, which is not read here, so it or another layer would be lost`,
      advice: `${MERGE_TEXTS}. If only one string is to stay, set conflict_strategy`,
    });
  }
}

function saysWhatStringsDo(merge: ChosenMerge): boolean {
  const { embedded, resolver, as_list, list_merge_strategy } = Scope.top(merge).settings;
  const joinsThem = as_list && list_merge_strategy !== "replace";
  return Boolean(embedded || resolver || joinsThem || merge.choseConflictStrategy || merge.choseMismatchStrategy);
}

/** The strings that are surely dropped, or surely replace something. Equal ones lose nothing. */
function textsThatMeetOthers(layers: readonly Value[]): [layer: number, text: string][] {
  // An unknown string may equal any text, and an unknown of no certain type may be such a string.
  const certain = [...layers.entries()].filter(
    ([, value]) =>
      value.kind !== "null" &&
      (value.kind !== "unknown" || !(mayBeNull(value) || kindOf(value) === "string" || kindOf(value) === "dynamic")),
  );
  const isEmpty = (value: Value): boolean => value.kind === "string" && /^\s*(?:\{\s*\}\s*)?$/.test(value.value);
  // An empty text that comes last replaces the others like any string. Anywhere else, nothing is lost with it.
  const meeting = certain.filter(([, value], index) => !isEmpty(value) || index === certain.length - 1);
  const texts = meeting.flatMap(([layer, value]): [number, string][] =>
    value.kind === "string" ? [[layer, value.value]] : [],
  );
  const areEqual = texts.length === meeting.length && texts.every(([, text]) => text === texts[0]?.[1]);
  return areEqual ? [] : texts;
}

/** One line of YAML, such as `note: b`, may well be meant as a string. */
function mayBeMap(text: string): boolean {
  return text.includes(":") && (/^\s*(?:\{\s*["/]|\/\*)/.test(text) || text.trim().includes("\n"));
}

/**
 * `merge(a, b, { list_merge_strategy = "concat" })` would replace the lists, and add the option to the data. But people
 * also merge maps of options, so all must speak for the slip: the last argument is options, and those before are not.
 */
export function refuseOptionsAsData(values: readonly Value[], allOptions: () => readonly OptionTable[]): void {
  const last = values.at(-1);
  if (!last || !isMapping(last) || last.entries.size === 0) return;
  for (const key of last.entries.keys()) if (!Object.hasOwn(LAYER_OPTIONS, key)) return;
  const earlier = values.slice(0, -1).filter((value) => value.kind !== "null");
  // An unknown may prove to have the strategy.
  if (!earlier.every(isMapping)) return;
  const table: OptionTable = LAYER_OPTIONS;
  const [strategy] =
    [...last.entries].find(([key, value]) => {
      const isValid =
        key.endsWith("_strategy") && value.kind === "string" && wordFor(value.value, table[key]?.words ?? []);
      return isValid && !earlier.some(({ entries }) => entries.has(key));
    }) ?? [];
  if (strategy === undefined) return;
  const names = new Set([RULE_OPTIONS, ...allOptions()].flatMap((options) => Object.keys(options)));
  if (earlier.every(({ entries }) => [...entries.keys()].every((key) => names.has(key)))) return;
  const index = values.length - 1;
  throw new InputError({
    says: `values[${index}] holds options, but merge takes none, and would add them to the data`,
    advice: `put the other arguments in brackets, and call deepmerge([a, b], { ${strategy} = ... })`,
    blame: { parameter: "values", index },
  });
}
