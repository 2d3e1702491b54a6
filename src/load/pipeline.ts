/**
 * `load` reads a stack of texts and values, merges them, fills in references, checks the result and converts it. It is
 * a pipeline and no algorithm of its own: each step is the one that the single function runs.
 *
 * What it adds is the place of each problem. Every value that is read carries its text and offset (`cty/written.ts`),
 * and keeps them through the merge and the references. The later steps give their problems as paths, `locate.ts` follows
 * each path to the value and so to its file and line, and `report.ts` prints them. Lines are counted only for an error.
 *
 * - `read.ts` turns the first argument into layers.
 * - `slips.ts` and `misspelt-rules.ts` have the checks that only `load` makes.
 * - `references.ts` keeps references out of value layers.
 * - `origins.ts` runs the first two steps, and says where each value was set.
 *
 * @example
 * // With the texts "days: 7" (org.yaml) and "days: 3" (prod.yaml), and a schema that asks for at least 7:
 * await loadLayers(given, steps); // throws "1 problem:\n  prod.yaml:1:1: days must be at least 7"
 */

import { mapMembers } from "../cty/rebuild.ts";
import type { Type } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import { refuseMissingSpace } from "../documents/layers.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import { Problems } from "../errors/problems.ts";
import { describeTrail } from "../errors/trail.ts";
import type { InterpolateOptions } from "../interpolate/interpolate.ts";
import { mergeLayers } from "../merge/engine.ts";
import type { Rule } from "../merge/options/settings.ts";
import type { CheckOptions, SchemaOptions } from "../schema/options.ts";
import { decodeNode } from "../text/ordinary.ts";
import { treatTag } from "../text/yaml/decode.ts";
import type { Extras } from "../typeexpr/conform.ts";
import { type FirstSteps, type Read, readForMerge } from "./first-steps.ts";
import { failAtPlaces } from "./locate.ts";
import { reportMisspeltRules } from "./misspelt-rules.ts";
import type { Given, Layer } from "./read.ts";
import { Report } from "./report.ts";
import { refuseEmptyKey } from "./slips.ts";

/** The options of each step. A step that does not run has none. */
export interface Steps extends FirstSteps {
  /** The caller's rules, without the preset's. */
  readonly ownRules: readonly Rule[];
  readonly references: Pick<InterpolateOptions, "variables" | "missing"> | undefined;
  readonly check: (SchemaOptions & CheckOptions) | undefined;
  readonly convert: { readonly type: Type; readonly extras: Extras } | undefined;
}

export async function loadLayers(given: readonly Given[], steps: Steps): Promise<Value> {
  const read = readForMerge(given, steps);
  const merged = merge(read, steps);
  const filled = steps.references ? await fill(merged, read.layers, steps.references) : merged;
  const checked = steps.check ? await check(filled, steps.check) : filled;
  return steps.convert ? convert(checked, filled, steps.convert) : checked;
}

function merge({ layers, hooks, keepsDirectives }: Read, steps: Steps): Value {
  const { merge: options, ownRules } = steps;
  const report = new Report();
  const values = layers.map(({ value }) => value);
  const merged = mergeLayers(values, options, {
    ...hooks,
    report: (error) => report.addError(error),
    checkReplacement(...meeting) {
      if (!options.choseMismatchStrategy) refuseMissingSpace(...meeting);
      if (!options.choseNullStrategy) refuseEmptyKey(...meeting);
    },
  });
  reportMisspeltRules(values, { own: ownRules, all: options.rules }, report);
  const result = keepsDirectives ? withoutIdleDirectives(merged, steps, report) : merged;
  report.failIfAny();
  return result;
}

/** A `!reset` or `!override` at a place where `patch_directives` is off is a custom tag like any other. */
function withoutIdleDirectives(merged: Value, { tags }: Steps, report: Report): Value {
  function treat(node: Value): Value {
    if (node.kind !== "verbatim" || !node.content || !node.written?.tag) return mapMembers(node, treat);
    const content = treat(node.content);
    try {
      return treatTag(node.written.tag, tags) === "keep" ? decodeNode({ ...node, content }) : content;
    } catch (error) {
      report.addError(error);
      return content;
    }
  }
  return treat(merged);
}

async function fill(value: Value, layers: readonly Layer[], options: NonNullable<Steps["references"]>): Promise<Value> {
  const { fillReferences } = await import("../interpolate/interpolate.ts");
  const { readsOnlyTexts } = await import("./references.ts");
  const problems = new Problems();
  const filled = fillReferences(value, { ...options, ...readsOnlyTexts(layers) }, problems);
  failWith(value, problems);
  return filled;
}

async function check(value: Value, options: SchemaOptions & CheckOptions): Promise<Value> {
  const { checkValue } = await import("../schema/validate.ts");
  const checked = await checkValue(value, options).catch((error: unknown) => {
    // Here the schema is an option, and no argument of its own.
    if (error instanceof InputError && error.blame) error.blame = { parameter: "options" };
    // Whatever an unknown schema proves to be, only its defaults can change the value.
    if (error instanceof UnknownResult && !options.apply_defaults) return { value, violations: [] };
    throw error;
  });
  failAtPlaces(
    value,
    checked.violations.map(({ trail, text }) => ({ trail, text, sentence: () => `${describeTrail(trail)} ${text()}` })),
  );
  return checked.value;
}

/** `placed` is the value before it got the schema's defaults, when each of its maps still knew its place. */
async function convert(value: Value, placed: Value, { type, extras }: NonNullable<Steps["convert"]>): Promise<Value> {
  const { tryConform } = await import("../typeexpr/conform.ts");
  const outcome = tryConform(value, type, extras);
  if ("problems" in outcome) failWith(placed, outcome.problems);
  return "value" in outcome ? outcome.value : value;
}

function failWith(root: Value, { listed, count }: Problems): void {
  const problems = listed.map(({ trail, text }) => ({
    trail,
    text: () => text,
    sentence: () => `at ${describeTrail(trail)}, ${text}`,
  }));
  failAtPlaces(root, problems, count - listed.length);
}
