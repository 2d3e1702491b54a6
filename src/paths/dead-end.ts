import { describe, isMapping, isSequence, kindOf } from "../cty/value.ts";
import { quote } from "../errors/quote.ts";
import { didYouMean } from "../errors/suggest.ts";
import { describeTrail } from "../errors/trail.ts";
import type { DeadEnd } from "./follow.ts";
import { positionFor } from "./follow.ts";

/** Says why a path leads nowhere: the last place that exists, and the nearest key. */
export function describeDeadEnd({ trail, value, step }: DeadEnd): string {
  const place = describeTrail(trail);
  if (step.kind === "*" || step.kind === "**") return `${place} has no keys or elements`;
  if (isMapping(value) && (step.kind === "key" || step.kind === "token")) {
    return `${place} has no key ${quote(step.key)}${didYouMean(step.key, value.entries.keys())}`;
  }
  if (step.kind === "selector" && isSequence(value)) {
    return `${place} has no element with that ${quote(step.attribute)}`;
  }
  if (step.kind === "selector") return `${place} is ${describe(value)}, which has no elements to select from`;
  const position = step.kind === "position" ? step.position : positionFor(step, 0);
  if (position !== undefined && kindOf(value) === "set" && value.kind !== "null") {
    return `${place} is a set, which has no positions; use [*] or [name=value]`;
  }
  if (position !== undefined && isSequence(value)) {
    return `${place} has no position ${position}, since its length is ${value.items.length}`;
  }
  const wanted = step.kind === "position" ? `position ${step.position}` : `key ${quote(step.key)}`;
  return `${place} is ${describe(value)}, which has no ${wanted}`;
}
