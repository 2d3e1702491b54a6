import type { Problems } from "../errors/problems.ts";
import { quote } from "../errors/quote.ts";
import type { Step, Trail } from "../errors/trail.ts";
import { stepsOfTrail } from "../errors/trail.ts";
import { isIdentifier } from "./hcl-text.ts";

export function appendStep(path: string, step: Step): string {
  if (typeof step === "number") return `${path}[${step}]`;
  if (!isIdentifier(step)) return `${path}[${quote(step)}]`;
  return path === "" ? step : `${path}.${step}`;
}

/** A path in Terraform's syntax, such as `spec.ports[0]` or `tags["a.b/c"]`. */
export function formatPath(steps: readonly Step[]): string {
  return steps.reduce<string>(appendStep, "");
}

/** Like `formatPath`, with words for the empty path. */
export function describePath(steps: readonly Step[]): string {
  return steps.length === 0 ? "the top level" : formatPath(steps);
}

export function describeTrail(trail: Trail): string {
  return describePath(stepsOfTrail(trail));
}

/** The end of a sentence: ` at a.b: …` for one problem, and a list for several. */
export function describeProblems({ count, listed }: Problems): string {
  const lines = listed.map(({ trail, text }) => `${describeTrail(trail)}: ${text}`);
  if (count === 1) return ` at ${lines[0]}`;
  if (count > listed.length) lines.push(`and ${count - listed.length} more`);
  return ` in ${count} places:${lines.map((line) => `\n- ${line}`).join("")}`;
}
