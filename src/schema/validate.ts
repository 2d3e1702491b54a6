/**
 * Checks a value against a JSON Schema, a schema in an OpenAPI document or a Kubernetes CRD. `checkValue` gives the
 * problems as data, and `validated` and `violationsOf` turn them into what `validate` and `violations` return.
 *
 * The library `@hyperjump/json-schema` compiles the schema and walks it. We add what it lacks:
 *
 * - `compile/` reads the schema, refuses mistakes in it, and keeps the result for later calls. Start at `cache.ts`.
 * - `kubernetes/` picks the CRD for a resource, and rewrites its schema to say what the API server enforces.
 * - `keywords/`, with `patterns/` and `formats/`, replaces the keywords that would round a number or could hang.
 * - `check/` follows the library's walk. It finds what is wrong whatever the unknowns prove to be, and words it.
 *
 * @example
 * const { violations } = await checkValue(valueOfPlain({ days: 3 }), {
 *   ...fallbacksOf(SCHEMA_OPTIONS),
 *   schema: stringValue("properties: { days: { minimum: 7 } }"),
 * });
 * violations.map(({ trail, text }) => [stepsOfTrail(trail), text()]); // [[["days"], "must be at least 7"]]
 */

import { Growth, textWeight } from "../cty/growth.ts";
import { valueOfPlain } from "../cty/plain.ts";
import { isWhollyKnown, reveal } from "../cty/unknown.ts";
import { unknownValue, type Value } from "../cty/value.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import { describeProblems, Problems } from "../errors/problems.ts";
import { formatPath, stepsOfTrail, type Trail } from "../errors/trail.ts";
import { withSchemaDefaults } from "./apply-defaults.ts";
import { findingsIn } from "./check/judge.ts";
import { messageFor } from "./check/messages.ts";
import type { Finding } from "./check/verdict.ts";
import { compiledSchemaFor } from "./compile/cache.ts";
import { withNullsDropped } from "./kubernetes/nulls.ts";
import type { CheckOptions, SchemaOptions } from "./options.ts";
import { withPatterns } from "./patterns/matching.ts";

type Options = SchemaOptions & CheckOptions;

/** One way in which a value does not fit its schema. */
export interface Violation {
  /** The way to the offending value or key. For a missing key, it is the way to the map that lacks the key. */
  readonly trail: Trail;
  /** Reads on from the path, as in "must be at least 7". It is built on demand, since most are never shown. */
  readonly text: () => string;
}

export interface Checked {
  /** The value with the schema's defaults. Each part that got none is the very object that was given. */
  readonly value: Value;
  /** What is wrong whatever the unknowns prove to be, in the order of the value. */
  readonly violations: readonly Violation[];
}

/** Throws an `InputError` for a mistake in the schema, and `UnknownResult` if the schema holds an unknown. */
export async function checkValue(given: Value, options: Options): Promise<Checked> {
  const { apply_defaults, ignore_nulls, check_formats } = options;
  const graph = await compiledSchemaFor(reveal(given), options);
  if (!graph) return { value: apply_defaults ? unknownValue() : given, violations: [] };
  return withPatterns((matches) => {
    const check = { graph, ignore_nulls, check_formats, matches };
    const value = apply_defaults ? withSchemaDefaults(given, check) : given;
    // The API server drops nulls and fills in defaults before it checks, whether or not the caller wants to see them.
    const judged = graph.isKubernetes ? withSchemaDefaults(withNullsDropped(value, graph), check) : value;
    const findings = withoutRepeats(findingsIn(judged, check));
    return { value, violations: findings.map((one) => ({ trail: one.at.trail, text: () => messageFor(one) })) };
  });
}

export async function validated(given: Value, options: Options): Promise<Value> {
  const { value, violations } = await checkValue(given, options);
  if (violations.length === 0) return value;
  const problems = new Problems();
  for (const { trail, text } of violations) problems.add(trail, text);
  // The host ends the error with a full stop, which must not follow a question mark.
  throw new InputError(`the value does not fit the schema${describeProblems(problems).replace(/"\?$/, '"')}`);
}

export async function violationsOf(given: Value, options: Options): Promise<Value[]> {
  if (!isWhollyKnown(given)) {
    // A mistake in the schema shows already.
    await compiledSchemaFor(given, options);
    throw new UnknownResult();
  }
  const { violations } = await checkValue(given, options);
  const growth = new Growth("the violations", (scale) => scale.weigh(given));
  return violations.map(({ trail, text }) => {
    const [path, message] = [formatPath(stepsOfTrail(trail)), text()];
    growth.spend(1 + textWeight(path + message));
    return valueOfPlain({ path, message });
  });
}

/** Several subschemas often ask the same of one value. The findings for it stand side by side. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const said = new Set<string>();
  return findings.filter((finding, index) => {
    const sharesPlace = (other: Finding | undefined): boolean => other?.at.order === finding.at.order;
    if (!sharesPlace(findings[index - 1])) said.clear();
    if (said.size === 0 && !sharesPlace(findings[index + 1])) return true;
    const message = messageFor(finding);
    const isNew = !said.has(message);
    said.add(message);
    return isNew;
  });
}
