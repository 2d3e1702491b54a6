import { isMapping, isSequence, memberAt, type Value } from "../cty/value.ts";
import { isRefusal } from "../errors/errors.ts";
import type { Problem } from "../errors/problem.ts";
import { quote } from "../errors/quote.ts";
import { isSlipFor, nearMisses } from "../errors/suggest.ts";
import { describeTrail, stepsOfTrail } from "../errors/trail.ts";
import { type DeadEnd, follow } from "../paths/follow.ts";
import type { SinglePath } from "../paths/path.ts";
import { mapAround, type Spot } from "./spots.ts";
import type { Reference } from "./template.ts";

/** In a relative reference, the name for the key under which the map stands. */
export const OWN_KEY = "@key";

const NAMES_SHOWN = 3;
const LONGEST_QUOTED = 200;

const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];

const ADVICE = "correct the reference, or write %{literal('%')} for a percent sign";
const KEEP = 'missing = "keep" leaves such a reference as it is';

/** A reference is part of a value, so it is named by its position and not by its text. */
export function nameOf({ position }: Reference): string {
  if (position === undefined) return "a reference";
  return position > ORDINALS.length ? `reference number ${position}` : `the ${ORDINALS[position - 1]} reference`;
}

/** `holder` is the container that has the string as a member or as a key. */
export function describeMissing(
  reference: Reference,
  deadEnds: readonly DeadEnd[],
  holder: Spot | undefined,
  takenOut: readonly string[] = [],
): Problem {
  const { source, path, dots, position } = reference;
  const name = nameOf(reference);
  if (!path && reference.spreads) {
    const advice = "make it a list item of its own, or remove the three dots";
    return { says: "a spread must be a whole list item", advice, inCall: KEEP };
  }
  if (!path) return { says: `${name} is malformed`, advice: ADVICE, inCall: KEEP };
  let says: Problem["says"] = () => findsNothing(reference, path, deadEnds);
  if (deadEnds.length === 0) says = `${name} has more dots than there are maps around it`;
  else if (dots > 0 && asksForOwnKey(path) && !deadEnds[0]?.trail) {
    says = `${name} asks for the ${OWN_KEY} of the top map, which has none`;
  }
  const failsAtOnce = deadEnds.every(({ step }) => step === path[0]);
  const advice =
    (failsAtOnce && (adviceOnTakenOut(dots, path, takenOut) ?? adviceOnDots(dots, path, holder))) || ADVICE;
  const inCall = dots > 0 ? KEEP : `variables can supply a value that no file has, and ${KEEP}`;
  // One default may fail at many paths. Its `rule` lets those be listed as one, without wording each.
  const problem = { says, advice, inCall, rule: `${position} ${source}` };
  const start = dots > 0 && !asksForOwnKey(path) ? mapAround(holder, dots) : undefined;
  return start ? { ...problem, code: "relative reference", start: stepsOfTrail(start.trail) } : problem;
}

export function asksForOwnKey([first]: SinglePath): boolean {
  return first?.kind === "token" && first.key === OWN_KEY;
}

function adviceOnTakenOut(dots: number, [first]: SinglePath, takenOut: readonly string[]): string | undefined {
  if (dots > 0 || !first || !("key" in first) || !takenOut.includes(first.key)) return undefined;
  return `${quote(first.key)} is taken out before references are filled in, so keep that value under another key`;
}

/** For a reference whose first name is missing, but may be there with another number of dots. */
function adviceOnDots(dots: number, path: SinglePath, holder: Spot | undefined): string | undefined {
  const [first] = path;
  if (dots === 0 && asksForOwnKey(path)) return `for the key of its own map, write %{.${OWN_KEY}}`;
  // JavaScript has the dots of a spread in front.
  if (dots === 3 && holder && isSequence(holder.value)) return "if it is a spread, put the dots after the name";
  for (let [map, count] = [mapAround(holder, 1), 1]; map; [map, count] = [mapAround(map, 2), count + 1]) {
    if (!(first && "key" in first && memberAt(map.value, first.key))) continue;
    return `a map around it has that name; for that one, start it with ${count === 1 ? "one dot" : `${count} dots`}`;
  }
  return undefined;
}

/**
 * A reference is part of a value, and `%{` may occur by chance in a password, so it is quoted only where it is plainly
 * a slip for a name that exists.
 */
function findsNothing(reference: Reference, path: SinglePath, deadEnds: readonly DeadEnd[]): string {
  const { source } = reference;
  const depthOf = (deadEnd: DeadEnd): number => stepsOfTrail(deadEnd.trail).length;
  const slips = source.length > LONGEST_QUOTED ? [] : deadEnds.filter((deadEnd) => isSlip(path, deadEnd));
  const telling = slips.length > 0 ? slips : deadEnds;
  const furthest = telling.filter((one) => telling.every((other) => depthOf(other) <= depthOf(one)));
  const keys = furthest.flatMap(({ value }) => (isMapping(value) ? [...value.entries.keys()] : []));
  const step = furthest[0]?.step;
  const nearest = step && "key" in step ? nearMisses(step.key, new Set(keys)).slice(0, NAMES_SHOWN) : [];
  const below = furthest[0]?.trail ? ` below ${describeTrail(furthest[0].trail)}` : "";
  const are = nearest.length > 1 ? "names are" : "name is";
  const names = nearest.length > 0 ? ` (the nearest ${are} ${nearest.map(quote).join(", ")})` : "";
  // It stands as it was written, without escapes, so that a search finds it.
  const subject = slips.length > 0 ? `the reference ${source.replace(/\s+/g, " ")}` : nameOf(reference);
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
