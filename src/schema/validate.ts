// What `validate` and `violations` give.

import { Growth, textWeight } from "../cty/growth.ts";
import { valueOfPlain } from "../cty/plain.ts";
import { isWhollyKnown } from "../cty/unknown.ts";
import type { Value } from "../cty/value.ts";
import { InputError, Undecided } from "../errors/errors.ts";
import { Problems } from "../errors/problems.ts";
import { stepsOfTrail } from "../errors/trail.ts";
import { describeProblems, formatPath } from "../paths/print.ts";
import { withSchemaDefaults } from "./apply-defaults.ts";
import { findingsIn } from "./check/judge.ts";
import { messageFor } from "./check/messages.ts";
import type { Finding } from "./check/verdict.ts";
import { compiledSchema } from "./compile/compile.ts";
import type { CheckOptions, SchemaOptions } from "./options.ts";
import { withPatterns } from "./patterns/pattern.ts";

type Options = SchemaOptions & CheckOptions;

export async function validated(given: Value, options: Options): Promise<Value> {
  const { value, findings } = await checked(given, options);
  if (findings.length === 0) return value;
  const problems = new Problems();
  for (const finding of findings) problems.add(finding.at.trail, () => messageFor(finding));
  throw new InputError(`the value does not fit the schema${describeProblems(problems)}`);
}

export async function violationsOf(given: Value, options: Options): Promise<Value[]> {
  if (!isWhollyKnown(given)) {
    // A mistake in the schema shows already.
    await compiledSchema(options);
    throw new Undecided();
  }
  const { findings } = await checked(given, options);
  const growth = new Growth("the violations", (scale) => scale.weigh(given));
  return findings.map((finding) => {
    const [path, message] = [formatPath(stepsOfTrail(finding.at.trail)), messageFor(finding)];
    growth.spend(1 + textWeight(path + message));
    return valueOfPlain({ path, message });
  });
}

async function checked(given: Value, options: Options): Promise<{ value: Value; findings: Finding[] }> {
  const { apply_defaults, ignore_nulls, check_formats } = options;
  const graph = await compiledSchema(options);
  return withPatterns((matches) => {
    const check = { graph, ignore_nulls, check_formats, matches };
    const value = apply_defaults ? withSchemaDefaults(given, check) : given;
    return { value, findings: withoutRepeats(findingsIn(value, check)) };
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
