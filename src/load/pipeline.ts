/**
 * `load` turns a tree of files into one value. It is a pipeline, and each step runs what the single function runs:
 *
 * 1. Read (`read.ts`), and refuse likely slips (`slips.ts`).
 * 2. Mount each file at its path (`mount.ts`).
 * 3. Merge (`merge.ts`, which also runs the steps 1, 2 and 4 for `origins.ts`).
 * 4. Extend maps from their parents (`extend.ts`).
 * 5. Fill in defaults (`take-defaults.ts`).
 * 6. Fill in references, check and convert (below).
 *
 * What it adds is the place of each problem. Every value that is read carries its text and offset (`cty/written.ts`),
 * and keeps them through all steps. The last three give their problems as paths, and `locate.ts` follows each path to
 * the value and so to its file and line. Lines are counted only for an error.
 *
 * @example
 * // With the texts "days: 7" (org.yaml) and "days: 3" (prod.yaml), and a schema that asks for at least 7:
 * await loadLayers(given, steps, call); // throws "1 problem:\n  prod.yaml:1:1: days must be at least 7"
 */

import { mapMembers } from "../cty/rebuild.ts";
import type { Type } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import type { Given } from "../documents/read-layers.ts";
import { InputError, LimitError, UnknownResult } from "../errors/errors.ts";
import { Problems } from "../errors/problem.ts";
import { listedByPlace } from "../errors/wording.ts";
import type { InterpolateOptions } from "../interpolate/interpolate.ts";
import { resultOf } from "../merge/engine.ts";
import { Scope } from "../merge/options/scope.ts";
import type { Rule } from "../merge/options/settings.ts";
import type { CheckOptions, SchemaOptions } from "../schema/options.ts";
import type { SandboxOwner } from "../script/sandbox.ts";
import { decodeNode } from "../text/ordinary.ts";
import { treatTag } from "../text/yaml/decode.ts";
import type { Extras } from "../typeexpr/conform.ts";
import { TEMPLATES } from "./inherit.ts";
import { failAtPlaces } from "./locate.ts";
import { type FirstSteps, type Merged, mergeAll } from "./merge.ts";
import { Report } from "./report.ts";

/** The options of each step. A step that does not run has none. */
export interface Steps extends FirstSteps {
  /** The caller's rules, without the preset's. */
  readonly ownRules: readonly Rule[];
  readonly missing: InterpolateOptions["missing"];
  readonly check: (SchemaOptions & CheckOptions) | undefined;
  readonly convert: { readonly type: Type; readonly extras: Extras } | undefined;
}

export async function loadLayers(given: readonly Given[], steps: Steps, call: SandboxOwner): Promise<Value> {
  try {
    return await runSteps(given, steps, call);
  } catch (error) {
    // A limit ends the call at once, but tools that read the list of problems should find its line there too.
    if (!(error instanceof LimitError && error.problem.place)) throw error;
    throw new LimitError(listedByPlace([error.problem], 1), error.problem.blame);
  }
}

async function runSteps(given: readonly Given[], steps: Steps, call: SandboxOwner): Promise<Value> {
  // The reading and the merge share a report, so that one error lists the slips of both.
  const report = new Report();
  const checksTypes = Boolean(steps.check ?? steps.convert);
  const merged = await mergeAll(given, steps, { report, ownRules: steps.ownRules, checksTypes });
  // The resolvers have done their work, and a pattern of the schema may need the sandbox next.
  call.closeSandbox();
  let value = resultOf(merged.draft);
  if (Scope.top(steps.merge).reach.readsDirectives) value = withoutIdleDirectives(value, steps, report);
  report.failIfAny();
  if (steps.defaults) {
    const { takeDefaults } = await import("./take-defaults.ts");
    value = takeDefaults(value, steps.defaults, { scope: Scope.top(steps.merge), checksTypes });
  }
  value = await fill(value, merged, steps);
  return convert(await check(value, steps, call), value, steps);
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

async function fill(value: Value, merged: Merged, steps: Steps): Promise<Value> {
  const { variables, missing, merge, extendsKey, defaults } = steps;
  if (!variables) return value;
  const { fillReferences } = await import("../interpolate/interpolate.ts");
  const { readsOnlyTexts } = await import("./references.ts");
  const problems = new Problems();
  const takenOut = [
    ...(extendsKey === undefined ? [] : [TEMPLATES]),
    ...(defaults?.keys.length === 1 ? defaults.keys : []),
  ];
  const filled = fillReferences(value, { variables, missing, takenOut, ...readsOnlyTexts(merged) }, problems);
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
