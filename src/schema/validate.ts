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
 * const options = { ...fallbacksOf(SCHEMA_OPTIONS), schema: stringValue("properties: { days: { minimum: 7 } }") };
 * const { problems } = await checkValue(valueOfPlain({ days: 3 }), options, call);
 * problems.map(lineOf); // ["days must be at least 7"]
 */

import { equalityKey } from "../cty/equality.ts";
import { Growth, textWeight } from "../cty/growth.ts";
import { isWhollyKnown, reveal } from "../cty/unknown.ts";
import { stringValue, unknownValue, type Value, valueOfPlain } from "../cty/value.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import type { Kind, Problem, Words } from "../errors/problem.ts";
import { quote } from "../errors/quote.ts";
import { formatPath, stepsOfTrail } from "../errors/trail.ts";
import { listedByPath, messageWithoutPath } from "../errors/wording.ts";
import type { SandboxOwner } from "../script/sandbox.ts";
import { withSchemaDefaults } from "./apply-defaults.ts";
import { findingsIn } from "./check/judge.ts";
import { demandOf, messageFor } from "./check/messages.ts";
import { ownWordsFor } from "./check/own-words.ts";
import type { Finding } from "./check/verdict.ts";
import { compiledSchemaFor } from "./compile/cache.ts";
import type { Choices } from "./compile/graph.ts";
import { withNullsDropped } from "./kubernetes/nulls.ts";
import type { CheckOptions, SchemaOptions } from "./options.ts";
import { withPatterns } from "./patterns/matching.ts";

type Options = SchemaOptions & CheckOptions;

export interface Checked {
  /** The value with the schema's defaults. Each part that got none is the very object that was given. */
  readonly value: Value;
  /** What is wrong whatever the unknowns prove to be, in the order of the value. */
  readonly problems: readonly Problem[];
}

/** Throws an `InputError` for a mistake in the schema. While the schema is unknown, the check waits for the apply. */
export async function checkValue(given: Value, options: Options, call: SandboxOwner): Promise<Checked> {
  const { apply_defaults, ignore_nulls, check_formats } = options;
  const graph = await compiledSchemaFor(reveal(given), options);
  // Whatever the schema proves to be, only its defaults can change the value.
  if (!graph) return { value: apply_defaults ? unknownValue() : given, problems: [] };
  return withPatterns(call, (matches) => {
    const check = { graph, ignore_nulls, check_formats, matches };
    const value = apply_defaults ? withSchemaDefaults(given, check) : given;
    // The API server drops nulls and fills in defaults before it checks, whether or not the caller wants to see them.
    const judged = graph.isKubernetes ? withSchemaDefaults(withNullsDropped(value, graph), check) : value;
    const findings = withoutRepeats(findingsIn(judged, check));
    return { value, problems: findings.map(problemFor) };
  });
}

export async function validated(given: Value, options: Options, call: SandboxOwner): Promise<Value> {
  const { value, problems } = await checkValue(given, options, call);
  if (problems.length > 0) throw new InputError(listedByPath("the value does not fit the schema", problems));
  return value;
}

export async function violationsOf(given: Value, options: Options, call: SandboxOwner): Promise<Value[]> {
  // This comes first, so that a mistake in the schema shows even while the value is unknown.
  const graph = await compiledSchemaFor(given, options);
  if (!graph || !isWhollyKnown(given)) throw new UnknownResult();
  const { problems } = await checkValue(given, options, call);
  const growth = new Growth("the violations", (scale) => scale.weigh(given));
  return problems.map((problem) => {
    const [path, message] = [formatPath(problem.path ?? []), messageWithoutPath(problem)];
    growth.spend(1 + textWeight(path + message));
    return valueOfPlain({ path, message });
  });
}

const UNSET: Omit<Words, "says"> = {
  advice: "give it a value or remove the key",
  // `ignore_nulls` alone would pass the plan with an earlier layer's value gone.
  inCall:
    'merging with null_strategy = "ignore" keeps the value of an earlier layer, and ignore_nulls = true suits a null ' +
    "that only means unset, as in a variable",
};

function problemFor(finding: Finding): Problem {
  const { at, keyword, detail } = finding;
  const isUnset =
    ["type", "enum", "const"].includes(keyword) && at.held.kind === "null" && typeof at.trail?.step === "string";
  // A number or a bool could stand for several rules, and a key is checked at the place of its value.
  const ownRule = typeof detail === "object" && at.role !== "key" ? detail : undefined;
  // A schema's own words are the same for every key that is missing.
  const keyToAdd = keyword === "lack" ? `add ${quote(detail.key)}` : undefined;
  return {
    says: () => messageFor(finding),
    ...(isUnset && UNSET),
    ...kindOfFinding(finding),
    ...(ownWordsFor(finding)?.replacesOurs ? { advice: keyToAdd } : { followsPath: true }),
    path: stepsOfTrail(at.trail),
    rule: keyword === "false" ? `${detail} ${finding.uri}` : ownRule,
  };
}

function kindOfFinding({ keyword, detail, at, uri }: Finding): Kind {
  if (keyword === "false") return { code: "extra key" };
  if (keyword === "type") return { code: "wrong type", wanted: detail };
  if ((keyword === "enum" || keyword === "const") && lacksOnlyQuotes(at.held, detail)) {
    return { code: "wrong type", wanted: ["string"] };
  }
  if (keyword !== "lack" || detail.neededBy !== undefined) return {};
  const { declaredKeys, requiredKeys } = at.check.graph;
  const expects = (key: string): boolean => declaredKeys(uri).has(key) || requiredKeys(uri).has(key);
  return { code: "missing keys", keys: [detail.key], expects };
}

function lacksOnlyQuotes({ kind, written }: Value, choices: Choices): boolean {
  const spelling = kind === "number" || kind === "bool" ? written?.spelling : undefined;
  return spelling !== undefined && choices.has(equalityKey(stringValue(spelling)));
}

/** Several subschemas often ask the same of one value. Messages are compared only where they may be equal. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const subjects = findings.map(subjectOf);
  const counts = new Map<string | undefined, number>();
  for (const subject of subjects) counts.set(subject, (counts.get(subject) ?? 0) + 1);
  const kept = new Map<Finding | string, Finding>();
  for (const [index, finding] of findings.entries()) {
    const key = counts.get(subjects[index]) === 1 ? finding : `${subjects[index]} ${demandOf(finding)}`;
    // What holds for certain is better than the same for the closest branch.
    if (!kept.has(key) || (kept.get(key)?.closestOf && !finding.closestOf)) kept.set(key, finding);
  }
  return [...kept.values()];
}

function subjectOf(finding: Finding): string {
  const { at, keyword, detail } = finding;
  if (keyword === "lack") return `${at.order} lack ${detail.key}`;
  return `${at.order} ${ownWordsFor(finding)?.replacesOurs ? "own" : keyword === "const" ? "enum" : keyword}`;
}
