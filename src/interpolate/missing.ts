import type { Value } from "../cty/value.ts";
import { isMapping } from "../cty/value.ts";
import { isRefusal } from "../errors/errors.ts";
import type { Words } from "../errors/problem.ts";
import { quote } from "../errors/quote.ts";
import { isSlipFor, nearMisses } from "../errors/suggest.ts";
import { describeTrail, stepsOfTrail } from "../errors/trail.ts";
import type { DeadEnd } from "../paths/follow.ts";
import { follow } from "../paths/follow.ts";
import type { SinglePath } from "../paths/path.ts";
import type { Reference } from "./template.ts";

const NAMES_SHOWN = 3;
const LONGEST_QUOTED = 200;

const ADVICE = "correct it, or write %{literal('%')} for a percent sign";
const KEEP = 'missing = "keep" leaves such a reference as it is';

export function describeMissing({ source, path }: Reference, deadEnds: readonly DeadEnd[]): Words {
  if (!path) return { says: "a reference is malformed", advice: ADVICE, inCall: KEEP };
  const inCall = `variables can supply a value that no file has, and ${KEEP}`;
  return { says: () => findsNothing(source, path, deadEnds), advice: ADVICE, inCall };
}

/**
 * A reference is part of a value, and `%{` may occur by chance in a password, so it is quoted only where it is plainly
 * a slip for a name that exists.
 */
function findsNothing(source: string, path: SinglePath, deadEnds: readonly DeadEnd[]): string {
  const depthOf = (deadEnd: DeadEnd): number => stepsOfTrail(deadEnd.trail).length;
  const slips = source.length > LONGEST_QUOTED ? [] : deadEnds.filter((deadEnd) => isSlip(path, deadEnd));
  const telling = slips.length > 0 ? slips : deadEnds;
  const furthest = telling.filter((one) => telling.every((other) => depthOf(other) <= depthOf(one)));
  const keys = furthest.flatMap(({ value }) => (isMapping(value) ? [...value.entries.keys()] : []));
  const step = furthest[0]?.step;
  const nearest = step && "key" in step ? nearMisses(step.key, new Set(keys)).slice(0, NAMES_SHOWN) : [];
  const below = furthest[0]?.trail ? ` below ${describeTrail(furthest[0].trail)}` : "";
  const names = nearest.length > 0 ? ` (the nearest names are ${nearest.map(quote).join(", ")})` : "";
  // It stands as it was written, without escapes, so that a search finds it.
  const subject = slips.length > 0 ? `the reference ${source.replace(/\s+/g, " ")}` : "a reference";
  return `${subject} finds nothing${below}${names}`;
}

/** Whether a near miss of the missing key is there, and leads on along the rest of the path. */
function isSlip(path: SinglePath, { value, step }: DeadEnd): boolean {
  if (!isMapping(value) || !("key" in step)) return false;
  const rest = path.slice(path.indexOf(step) + 1);
  return [...value.entries].some(([key, member]) => isSlipFor(step.key, key) && leadsOn(member, rest));
}

function leadsOn(member: Value, rest: SinglePath): boolean {
  try {
    return follow(member, rest).kind !== "missing";
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}
