// The schema and the type see only values. How a value was written often tells which slip lies behind their complaint,
// and so what someone who knows only the YAML file should change.

import { isUnknown } from "../cty/unknown.ts";
import { isMapping, isSequence, memberAt, type Value } from "../cty/value.ts";
import { sourceOf, type Written } from "../cty/written.ts";
import type { Problem } from "../errors/problem.ts";
import { quote } from "../errors/quote.ts";
import { isSlipFor } from "../errors/suggest.ts";
import { describePlace } from "../errors/text.ts";
import { saidBy } from "../errors/wording.ts";
import { Scope } from "../merge/options/scope.ts";
import type { MergeOptions, Settings } from "../merge/options/settings.ts";
import { valueNamed } from "../paths/names.ts";
import { isPlainString } from "../text/accidents.ts";
import { isEmptyKey } from "./slips.ts";

export interface Surroundings {
  /** The values from the top down to the one at fault, as far as they exist. */
  readonly nodes: readonly Value[];
  readonly options: MergeOptions;
}

type Lack = Problem & { readonly code: "missing keys" };

export function withRemark(problem: Problem, remark: string): Problem {
  return { ...problem, says: `${saidBy(problem)} (${remark})` };
}

/** The problem, with what the text of its value adds to it. */
export function withAdvice(problem: Problem, around: Surroundings): Problem {
  const path = problem.path ?? [];
  const node = around.nodes[path.length];
  const written = node?.written;
  if (!node || !written || written.text.isValueLayer || problem.code === "extra key") return problem;
  if (written.original) return withRemark(problem, `its value comes from ${describePlace(sourceOf(written))}`);
  if (isEmptyKey(node)) return withRemark(problem, "nothing is written after it");
  const advice =
    missingSpace(written) ??
    (problem.code === "wrong type" ? adviceOnType(problem.wanted, node) : undefined) ??
    (problem.code === "missing keys" ? adviceOnMissing(node, problem, around) : undefined);
  return advice === undefined ? problem : { ...problem, advice };
}

function missingSpace({ text, lacksSpaceAt: offset }: Written): string | undefined {
  return offset === undefined ? undefined : `a space is missing after the colon at ${describePlace({ text, offset })}`;
}

function adviceOnType(wanted: readonly string[], node: Value): string | undefined {
  const wants = (...types: string[]): boolean => types.some((type) => wanted.includes(type));
  if (wants("string") && (node.kind === "number" || node.kind === "bool")) return "put it in quotes";
  if (node.kind === "string" && node.written?.spelling !== undefined) {
    const withoutQuotes = isPlainString(node) ? "" : ", without quotes";
    if (wants("boolean")) return `write true or false${withoutQuotes}`;
    if (wants("integer", "number")) return `write only a number, with no unit or leading zero${withoutQuotes}`;
  }
  if (wants("array") && !isSequence(node)) return 'write "- " before each item, even if there is only one';
  return wants("object") && isPlainString(node)
    ? 'check that each line below it reads "key: value", with the colon'
    : undefined;
}

/** A map lacks keys if one of them is misspelt, or if it was meant to add to another map, whose name it has missed. */
function adviceOnMissing(map: Value, lack: Lack, { nodes, options }: Surroundings): string | undefined {
  const misspelt = misspeltKeyIn(map, lack);
  if (misspelt) return `check the spelling of ${quote(misspelt.key)} at ${describePlace(misspelt.written)}`;
  const { keys, path = [] } = lack;
  // To join a sibling that lacks the same keys would mend nothing.
  const wouldHelp = (sibling: Value): boolean => keys.some((key) => memberAt(sibling, key));
  const [parent, step] = [nodes[path.length - 1], path.at(-1)];
  if (parent && isMapping(parent) && typeof step === "string") {
    const meant = [...parent.entries].find(([key, one]) => mayMean(step, key) && wouldHelp(one));
    return meant && `did you mean ${quote(meant[0])} rather than ${quote(step)}?`;
  }
  if (!parent || !isSequence(parent)) return undefined;
  const twin = nearTwinIn(parent.items.filter(wouldHelp), map, Scope.top(options).at(path.slice(0, -1)).settings);
  if (twin) return twin;
  const hasItemsOfOthers = parent.items.some((item) => item.written?.text !== map.written?.text);
  return hasItemsOfOthers
    ? "if this item is meant to change one from another file, check its name and its dash"
    : undefined;
}

/** Any two names of one or two letters are near each other, as `qa` and `qb` are, so those are never offered. */
function mayMean(word: string, name: string): boolean {
  return name.length > 2 && word !== name && isSlipFor(word, name);
}

/** A key of the map that nothing asks for, and that is nearly one of those that it lacks. */
export function misspeltKeyIn(map: Value, lack: Lack): { readonly key: string; readonly written: Written } | undefined {
  // A large schema can miss thousands of keys, of which the message shows only the first.
  const shownKeys = lack.keys.slice(0, 10);
  for (const [key, { written }] of isMapping(map) ? map.entries : []) {
    if (written && shownKeys.some((missing) => mayMean(key, missing)) && !lack.expects(key)) return { key, written };
  }
  return undefined;
}

/** A merge key is a value, so the other item is named by its place. */
function nearTwinIn(others: readonly Value[], item: Value, { merge_keys }: Settings): string | undefined {
  for (const name of isUnknown(merge_keys) ? [] : merge_keys) {
    const own = valueNamed(item, name);
    if (own?.kind !== "string") continue;
    for (const other of others) {
      const theirs = valueNamed(other, name);
      if (theirs?.kind !== "string" || !mayMean(own.value, theirs.value)) continue;
      const place = theirs.written ?? other.written;
      if (place)
        return `did you mean the item at ${describePlace(place)}, which has nearly the same ${quote(name.key)}?`;
    }
  }
  return undefined;
}
