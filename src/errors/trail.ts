// The way to a part of a value, and how it is printed.

import { isIdentifier, quote } from "./quote.ts";

/** A key, or a position in a sequence. */
export type Step = string | number;

/**
 * The way from the top of a value to a place in it, as a linked list that starts at the last step. Going one level
 * deeper copies nothing, and an error can keep a trail while the walk goes on. The top itself is `undefined`.
 */
export type Trail = { readonly parent: Trail; readonly step: Step } | undefined;

export function stepsOfTrail(trail: Trail): Step[] {
  const steps: Step[] = [];
  for (let at = trail; at; at = at.parent) steps.push(at.step);
  return steps.reverse();
}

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

export function trailOf(steps: readonly Step[]): Trail {
  return steps.reduce<Trail>((parent, step) => ({ parent, step }), undefined);
}

/** A text for a path without its positions, since a merge can move an element within its list. */
export function keysIn(steps: readonly Step[]): string {
  return JSON.stringify(steps.filter((step) => typeof step === "string"));
}
