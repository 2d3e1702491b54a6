import { isMapping } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import { nearestFirst } from "../errors/suggest.ts";
import type { Trail } from "../errors/trail.ts";
import { stepsOfTrail } from "../errors/trail.ts";
import type { DeadEnd } from "../paths/follow.ts";
import { describeTrail } from "../paths/print.ts";

const NAMES_SHOWN = 3;

/** The error for a reference that finds nothing. It names keys, but not the reference, which is part of a value. */
export function missingReference(trail: Trail, deadEnds: readonly DeadEnd[]): InputError {
  const ways = "write %{literal('%')} for a percent sign, or set missing = \"keep\"";
  if (deadEnds.length === 0) {
    return new InputError(`at ${describeTrail(trail)}, a reference is malformed; correct it, ${ways}`);
  }
  const depthOf = (deadEnd: DeadEnd): number => stepsOfTrail(deadEnd.trail).length;
  const furthest = deadEnds.filter((one) => deadEnds.every((other) => depthOf(other) <= depthOf(one)));
  const keys = furthest.flatMap(({ value }) => (isMapping(value) ? [...value.entries.keys()] : []));
  const step = furthest[0]?.step;
  const nearest = step && "key" in step ? nearestFirst(step.key, new Set(keys)).slice(0, NAMES_SHOWN) : [];
  const below = furthest[0]?.trail ? ` below ${describeTrail(furthest[0].trail)}` : "";
  const names = nearest.length > 0 ? ` (the nearest names are ${nearest.map(quote).join(", ")})` : "";
  return new InputError(
    `at ${describeTrail(trail)}, a reference finds nothing${below}${names}; correct it, add it to variables, ${ways}`,
  );
}
