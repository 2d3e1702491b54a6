// The step `defaults_from`: takes a map out of the merged data, and applies it to the rest as `defaults` would.

import { writtenAs } from "../cty/nodes.ts";
import { rebuildMapping } from "../cty/rebuild.ts";
import { reveal } from "../cty/unknown.ts";
import { describe, isMapping, type Mapping, type Value } from "../cty/value.ts";
import type { FillOptions } from "../defaults/fill.ts";
import { fillDefaults } from "../defaults/fill.ts";
import { UnknownResult } from "../errors/errors.ts";
import { follow } from "../paths/follow.ts";
import { Report } from "./report.ts";

export interface DefaultsStep extends Pick<FillOptions, "fill_nulls" | "keep_absent"> {
  readonly keys: readonly string[];
}

export function takeDefaults(merged: Value, { keys, fill_nulls, keep_absent }: DefaultsStep): Value {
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
  }
  report.failIfAny();
  const options = { fill_nulls, keep_absent, create_objects: true, extra_attributes: "keep" } as const;
  const filled = report.attempt(() => fillDefaults(rest, defaults, options));
  report.failIfAny();
  return filled ?? rest;
}

/** The keys are known to lead through maps. */
function without(value: Value, [key = "", ...rest]: readonly string[]): Value {
  const mapping = reveal(value) as Mapping;
  const entries = new Map(mapping.entries);
  if (rest.length === 0) entries.delete(key);
  else entries.set(key, without(entries.get(key) as Value, rest));
  return writtenAs(rebuildMapping(mapping, entries), mapping.written);
}
