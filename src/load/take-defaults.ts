// The step `defaults_from`: takes a map out of the merged data, and applies it to the rest as `defaults` would.

import { writtenAs } from "../cty/nodes.ts";
import { rebuildMapping } from "../cty/rebuild.ts";
import { reveal } from "../cty/unknown.ts";
import { describe, isContainer, isMapping, type Mapping, memberAt, type Value } from "../cty/value.ts";
import { type FillOptions, fillDefaults } from "../defaults/fill.ts";
import { defaultsAt, prototypeFor } from "../defaults/prototype.ts";
import { UnknownResult } from "../errors/errors.ts";
import type { Words } from "../errors/problem.ts";
import { describePlace } from "../errors/text.ts";
import { stepsOfTrail, type Trail } from "../errors/trail.ts";
import { valueDraft } from "../merge/draft.ts";
import { findIdleMarker, idleMarkerWords } from "../merge/markers/idle.ts";
import type { Scope } from "../merge/options/scope.ts";
import { follow } from "../paths/follow.ts";
import { Report } from "./report.ts";
import { isWordOverBool, wordOverBool } from "./slips.ts";

export interface DefaultsStep extends Pick<FillOptions, "fill_nulls" | "keep_absent"> {
  readonly keys: readonly string[];
}

/** What it takes to look for slips, which only `load` does. */
export interface Slips {
  /** The top scope of the merge. */
  readonly scope: Scope;
  /** Whether a schema or a type will judge the result. */
  readonly checksTypes: boolean;
}

export function takeDefaults(merged: Value, { keys, fill_nulls, keep_absent }: DefaultsStep, slips?: Slips): Value {
  const path = keys.map((key) => ({ kind: "key" as const, key }));
  const lookup = follow(merged, path);
  if (lookup.kind === "missing") return merged;
  const defaults = reveal(lookup.value);
  if (lookup.kind === "unknown" || defaults.kind === "unknown") throw new UnknownResult();
  const rest = without(merged, keys);
  if (defaults.kind === "null") return rest;
  const report = new Report();
  if (!isMapping(defaults)) {
    const says = `holds the defaults, so it must be a map, not ${describe(defaults)}`;
    const advice = 'write "key: value" lines in the shape of the data, with "*" for each element';
    report.add({ place: defaults.written, path: keys, followsPath: true, says, advice });
  } else if (slips) reportSlips(rest, defaults, slips, report);
  report.failIfAny();
  const options = { fill_nulls, keep_absent, create_objects: true, extra_attributes: "keep" } as const;
  const filled = report.attempt(() => fillDefaults(rest, defaults, options));
  report.failIfAny();
  return filled ?? rest;
}

/** A value overrides its default as a later layer would, so `no` over `true` and an idle marker are slips here too. */
function reportSlips(top: Value, topDefaults: Value, slips: Slips, report: Report): void {
  function visit(value: Value, defaults: readonly Value[], scope: Scope, trail: Trail): void {
    const first = defaults.find(({ kind }) => kind !== "null");
    if (!first?.written) return;
    const add = (words: Words, culprit: Value | undefined, at: Trail): void =>
      report.add({ ...words, place: culprit?.written, path: stepsOfTrail(at), followsPath: true });
    if (!slips.checksTypes && isWordOverBool(first, value))
      add(wordOverBool(describePlace(first.written)), value, trail);
    if (!isContainer(value)) return;
    const step = findIdleMarker(valueDraft(first, 0), value, scope.settings);
    if (step !== undefined) {
      add(idleMarkerWords(describePlace(first.written)), memberAt(value, step), { parent: trail, step });
    }
    const prototypes = defaults.map((one) => prototypeFor(value, one));
    if (!prototypes.every((one) => one !== undefined)) return;
    for (const [step, member] of isMapping(value) ? value.entries : value.items.entries()) {
      const inner = defaultsAt(prototypes, step, member);
      if (inner.length === 0) continue;
      visit(member, inner, typeof step === "string" ? scope.child(step) : scope.element(), { parent: trail, step });
    }
  }
  visit(top, [topDefaults], slips.scope, undefined);
}

/** The keys are known to lead through maps. */
function without(value: Value, [key = "", ...rest]: readonly string[]): Value {
  const mapping = reveal(value) as Mapping;
  const entries = new Map(mapping.entries);
  if (rest.length === 0) entries.delete(key);
  else entries.set(key, without(entries.get(key) as Value, rest));
  return writtenAs(rebuildMapping(mapping, entries), mapping.written);
}
