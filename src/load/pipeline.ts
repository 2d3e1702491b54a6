/**
 * `load` reads a stack of texts and values, merges them, fills in references, checks the result and converts it. It is
 * a pipeline and no algorithm of its own: each step is the one that the single function runs.
 *
 * What it adds is the place of each problem. Every value that is read carries its text and offset (`cty/written.ts`),
 * and keeps them through the merge and the references. The later steps give their problems as paths, and `locate.ts`
 * follows each path to the value and so to its file and line. Lines are counted only for an error.
 *
 * - `read.ts` turns the first argument into layers.
 * - `slips.ts` and `misspelt-rules.ts` have the checks that only `load` makes.
 * - `references.ts` keeps references out of value layers.
 * - `origins.ts` runs the first two steps, and says where each value was set.
 *
 * @example
 * // With the texts "days: 7" (org.yaml) and "days: 3" (prod.yaml), and a schema that asks for at least 7:
 * await loadLayers(given, steps, call); // throws "1 problem:\n  prod.yaml:1:1: days must be at least 7"
 */

import { mapMembers } from "../cty/rebuild.ts";
import type { Type } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import type { Given, Layer } from "../documents/read-layers.ts";
import { documentTranslator } from "../documents/translator.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import { Problems } from "../errors/problem.ts";
import type { InterpolateOptions } from "../interpolate/interpolate.ts";
import { mergeLayers } from "../merge/engine.ts";
import type { MergeHooks } from "../merge/merging.ts";
import { Scope } from "../merge/options/scope.ts";
import type { MergeOptions, Rule } from "../merge/options/settings.ts";
import type { CheckOptions, SchemaOptions } from "../schema/options.ts";
import type { SandboxOwner } from "../script/sandbox.ts";
import type { ReadOptions } from "../text/format.ts";
import { decodeNode } from "../text/ordinary.ts";
import type { DecodeOptions } from "../text/yaml/decode.ts";
import { treatTag } from "../text/yaml/decode.ts";
import type { Extras } from "../typeexpr/conform.ts";
import { failAtPlaces } from "./locate.ts";
import { reportMisspeltRules } from "./misspelt-rules.ts";
import { readLayers } from "./read.ts";
import { Report } from "./report.ts";
import { refuseSlipInMerge } from "./slips.ts";

/** The options of the steps that `load` and `origins` share. */
export interface FirstSteps {
  readonly tags: DecodeOptions["tags"];
  readonly merge: MergeOptions &
    ReadOptions & { readonly choseMismatchStrategy: boolean; readonly choseNullStrategy: boolean };
  /** Those that `embedded` and `resolver` need. */
  readonly hooks: MergeHooks;
}

/** The options of each step. A step that does not run has none. */
export interface Steps extends FirstSteps {
  /** The caller's rules, without the preset's. */
  readonly ownRules: readonly Rule[];
  readonly references: Pick<InterpolateOptions, "variables" | "missing"> | undefined;
  readonly check: (SchemaOptions & CheckOptions) | undefined;
  readonly convert: { readonly type: Type; readonly extras: Extras } | undefined;
}

export async function loadLayers(given: readonly Given[], steps: Steps, call: SandboxOwner): Promise<Value> {
  // The reading and the merge share a report, so that one error lists the slips of both.
  const report = new Report();
  const read = readForMerge(given, steps, report);
  const merged = merge(read, steps, report);
  // The resolvers have done their work, and a pattern of the schema may need the sandbox next.
  call.closeSandbox();
  const filled = await fill(merged, read.layers, steps);
  return convert(await check(filled, steps, call), filled, steps);
}

export interface Read {
  readonly layers: readonly Layer[];
  readonly hooks: MergeHooks;
  /** Whether the layers may still hold the tags `!reset` and `!override`. */
  readonly keepsDirectives: boolean;
}

/** With a `report`, it also looks for slips, and the caller must fail if there are any. Without one, it fails itself. */
export function readForMerge(given: readonly Given[], { tags, merge, hooks }: FirstSteps, report?: Report): Read {
  const top = Scope.top(merge);
  const keepsDirectives = top.reach.readsDirectives;
  const problems = report ?? new Report();
  const reading = { tags, repeated_keys: merge.repeated_keys, keepsDirectives, slips: report && top };
  const layers = readLayers(given, reading, problems);
  if (!report) problems.failIfAny();
  const nameLayer = (layer: number): string => layers[layer]?.text.name ?? "";
  // The translator gives each part of a resolver's result the place that it came from.
  return { layers, keepsDirectives, hooks: { ...hooks, nameLayer, translator: documentTranslator({}) } };
}

function merge({ layers, hooks, keepsDirectives }: Read, steps: Steps, report: Report): Value {
  const { merge: options, ownRules } = steps;
  const values = layers.map(({ value }) => value);
  const merged = mergeLayers(values, options, {
    ...hooks,
    report: report.add,
    checkReplacement: refuseSlipInMerge({ ...options, checksTypes: Boolean(steps.check ?? steps.convert) }),
  });
  reportMisspeltRules(values, { own: ownRules, all: options.rules }, report);
  const result = keepsDirectives ? withoutIdleDirectives(merged, steps, report) : merged;
  report.failIfAny();
  return result;
}

/** A `!reset` or `!override` at a path where `patch_directives` is off is a custom tag like any other. */
function withoutIdleDirectives(merged: Value, { tags }: Steps, report: Report): Value {
  function treat(node: Value): Value {
    const tag = node.written?.tag;
    if (node.kind !== "verbatim" || !node.content || !tag) return mapMembers(node, treat);
    const content = treat(node.content);
    return (
      report.attempt(() => (treatTag(tag, tags) === "keep" ? decodeNode({ ...node, content }) : content)) ?? content
    );
  }
  return treat(merged);
}

async function fill(value: Value, layers: readonly Layer[], { references, merge }: Steps): Promise<Value> {
  if (!references) return value;
  const { fillReferences } = await import("../interpolate/interpolate.ts");
  const { readsOnlyTexts } = await import("./references.ts");
  const problems = new Problems();
  const filled = fillReferences(value, { ...references, ...readsOnlyTexts(layers) }, problems);
  failAtPlaces(value, problems, merge);
  return filled;
}

async function check(value: Value, { check: options, merge }: Steps, call: SandboxOwner): Promise<Value> {
  if (!options) return value;
  const { checkValue } = await import("../schema/validate.ts");
  const { value: checked, problems } = await checkValue(value, options, call).catch((error: unknown) => {
    // Here the schema is an option, and no argument of its own.
    throw error instanceof InputError && error.problem.blame ? error.with({ blame: { parameter: "options" } }) : error;
  });
  failAtPlaces(value, { kept: problems, count: problems.length }, merge);
  // The check has to wait for the apply, and may then add defaults anywhere.
  if (checked !== value && checked.kind === "unknown") throw new UnknownResult();
  return checked;
}

/** `placed` is the value before it got the schema's defaults, when each of its maps still knew its place. */
async function convert(value: Value, placed: Value, { convert: options, merge }: Steps): Promise<Value> {
  if (!options) return value;
  const { tryConform } = await import("../typeexpr/conform.ts");
  const problems = new Problems();
  const converted = tryConform(value, options.type, options.extras, problems);
  failAtPlaces(placed, problems, merge);
  return converted;
}
