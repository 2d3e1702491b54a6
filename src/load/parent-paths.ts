// Reads a path that stands after `extends`. It may hold variables.

import { textOf } from "../cty/nodes.ts";
import { isWhollyKnown } from "../cty/unknown.ts";
import { describe, isMapping, isSequence, unknownValue, type Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { quoteAll } from "../errors/quote.ts";
import { didYouMean, nearestFirst } from "../errors/suggest.ts";
import { normalized } from "../errors/text.ts";
import { describeTrail, formatPath, type Step } from "../errors/trail.ts";
import { type Reference, readTemplate } from "../interpolate/template.ts";
import { type DeadEnd, nearestAt } from "../paths/follow.ts";
import { tryParseSinglePath } from "../paths/parse.ts";
import type { SinglePath } from "../paths/path.ts";
import { lookUpVariable } from "./variables.ts";

/** A mistake in what stands after `extends`. The step adds the place. */
export class BrokenParent extends InputError {}

/** One string gives one path, unless it is only a variable. A path is "unknown" while a variable in it is. */
export function parentPathsIn(text: string, variables: Value): (SinglePath | "unknown")[] {
  const pieces = readTemplate(text);
  const [only] = pieces;
  if (pieces.length !== 1 || typeof only !== "object") return [withVariables(pieces, variables)];
  // As in any string, a reference that stands alone is the variable's value. That is a whole path, or a list of them.
  const value = variableFor(only, variables);
  if (!isWhollyKnown(value)) return ["unknown"];
  const paths = isSequence(value) ? value.items : value.kind === "null" ? [] : [value];
  return paths.map((one) => parsed(pathTextOf(one)));
}

export function pathTextOf(value: Value): string {
  if (value.kind === "string") return value.value;
  const says = `a parent must be named by its path, not by ${describe(value)}`;
  throw new BrokenParent({ says, advice: "write a path such as sizes.small, or a list of such paths" });
}

function parsed(text: string): SinglePath {
  const path = tryParseSinglePath(text, { looseNames: true });
  if (path) return path;
  const advice = 'write keys with dots between them, as in sizes.small, and a key that has a dot as ["a.b"]';
  throw new BrokenParent({ says: "the path of this parent is malformed", advice });
}

/** Half of a character is in no user's text, so it can hold the place of a variable while the path is parsed. */
const HOLE = "\ud800";

/** A variable's text goes into the path after it was parsed. So it stays within one key, whatever dots it holds. */
function withVariables(pieces: readonly (string | Reference)[], variables: Value): SinglePath | "unknown" {
  const path = parsed(pieces.map((piece) => (typeof piece === "string" ? piece : HOLE)).join(""));
  const texts = pieces.flatMap((piece) => {
    if (typeof piece === "string") return [];
    const value = variableFor(piece, variables);
    const text = textOf(value);
    if (text !== undefined || value.kind === "unknown") return [text];
    throw new BrokenParent(`a variable in this path is ${describe(value)}, but must be a string, number or bool`);
  });
  if (texts.includes(undefined)) return "unknown";
  const filled = (text: string): string => normalized(text.replaceAll(HOLE, () => texts.shift() ?? ""));
  return path.map((step) => {
    if (step.kind === "selector") return { ...step, attribute: filled(step.attribute), text: filled(step.text) };
    return step.kind === "position" ? step : { ...step, key: filled(step.key) };
  });
}

function variableFor(reference: Reference, variables: Value): Value {
  const lookup = lookUpVariable(reference, variables);
  if (lookup && lookup.kind !== "missing") return lookup.kind === "found" ? lookup.value : unknownValue();
  throw new BrokenParent({
    says: `a reference in the path of this parent names no variable${lookup ? nearestAt(lookup) : ""}`,
    advice: "correct it, or write the path out, since it cannot refer to the data",
    inCall: "variables supplies the names that the path of a parent can hold",
  });
}

/** The path is a value, and a variable in it may be a secret. So this names only keys that are there. */
export function findsNothing({ trail, value, step }: DeadEnd, further: readonly Step[][] = []): BrokenParent {
  const below = trail ? ` below ${describeTrail(trail)}` : "";
  const says = (): string => {
    const keys = isMapping(value) ? [...value.entries.keys()] : [];
    const start = `the path of this parent finds nothing${below}`;
    if (!("key" in step) || keys.length === 0) return start;
    if (further.length > 0) return `${start} (did you mean ${further.slice(0, 3).map(formatPath).join(" or ")}?)`;
    const nearest = didYouMean(step.key, keys);
    return start + (nearest || ` (there are ${quoteAll(nearestFirst(step.key, keys))})`);
  };
  return new BrokenParent({
    says,
    advice: trail ? "correct the path" : "write the whole path, from the top of all the files together",
    rule: JSON.stringify([below, step]),
  });
}
