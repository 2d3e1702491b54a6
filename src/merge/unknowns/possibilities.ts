/**
 * Merges two values of which an unknown hides the shape, or whether they are there at all.
 *
 * The five steps (`steps.ts`) need to know the shape of both values. So we list each way that the unknowns may turn
 * out, let the five steps decide for each, carry out every decision, and keep what the results have in common. Whatever
 * the plan then states holds at apply, since the real values are one of those possibilities.
 *
 * - `alternatives.ts` splits a draft by shape, and gathers the results.
 * - `mappings.ts` helps to merge two maps of which one may not be there.
 * - `containers.ts` says what is left of a map or list whose keys or length are unknown.
 *
 * @example
 * // Under null_strategy = "ignore", the string "a" meets an unknown string. There are two possibilities:
 * //   it is a string, so "take later", and it is null, so "keep earlier".
 * // Both results are strings, so the result is an unknown string that is not null.
 */

import { isRefusal } from "../../errors/errors.ts";
import { type Draft, mayBeAbsent, type PresentDraft, shapeOf, type ValueDraft } from "../draft.ts";
import { unknownResolution } from "../extensions.ts";
import { combineMappings } from "../mappings.ts";
import { isUnknownMarking, type Marking } from "../markers/marking.ts";
import { type Absences, type Meeting, type Merging, needsCleaning } from "../merging.ts";
import type { Scope } from "../options/scope.ts";
import { asLists, carryOut, type Pair, shapesOf } from "../outcome.ts";
import { decide, type Outcome } from "../steps.ts";
import { casesOf, casesOfValue, frozen, oneOf } from "./alternatives.ts";

/** The two values as they are given, with what the later says of the earlier through a marker or a directive. */
interface Given {
  readonly earlier: Draft | undefined;
  readonly later: ValueDraft;
  readonly marking: Marking;
}

/** One way that the two may turn out, with what happens to them in that case. */
interface Possibility extends Pair {
  readonly outcome: Outcome;
}

/** A possibility that is to be carried out. */
interface Attempt extends Possibility {
  /** Set where two maps combine. It says which of them may also be missing, so that the other stands alone. */
  readonly absences?: Absences;
}

export function meetUnknown(merging: Merging, given: Given, at: Meeting): Draft | undefined {
  const { scope } = at;
  const possibilities = listPossibilities(merging, given, at);

  // A script cannot run on an unknown. If the resolver may be called at all, it may return anything.
  if (scope.settings.resolver && possibilities.some(callsResolver)) return unknownResolution(at);

  // If one side wins in every possibility, it stays as it is, and need not be split up and joined again.
  // That does not hold under `as_list`, which may have put the winner into a list.
  const alwaysEndsIn = (wanted: Outcome): boolean =>
    !scope.settings.as_list && possibilities.every(({ outcome }) => outcome === wanted);
  // An earlier value whose map may be missing is no sure winner: the result must record that it may be absent.
  if (alwaysEndsIn("keep earlier") && !at.mayBeAbsent.earlier) return given.earlier;
  // A later value may still have to lose markers or nulls.
  // A whole layer never takes this shortcut. If it is an unknown object, splitting it up brings out the attributes that
  // its type names, and so keeps the keys of the result known.
  if (alwaysEndsIn("take later") && !needsCleaning(merging, scope) && at.under !== "top") return given.later;

  return oneOf(resultsOf(merging, planAttempts(possibilities), scope));
}

/** A resolver is called for two values that are both there and not null, unless a marker removes the earlier. */
function callsResolver({ earlier, later, outcome }: Possibility): boolean {
  return earlier !== undefined && shapeOf(earlier) !== "null" && later.shape !== "null" && outcome !== "remove";
}

function listPossibilities(merging: Merging, { earlier: draft, later, marking }: Given, at: Meeting): Possibility[] {
  const laterCases = marking === "remove" ? [] : casesOfValue(later);
  // An element that is matched by its position is never removed: a directive that asks for it is an error.
  const mayRemove = (marking === "remove" || isUnknownMarking(marking)) && at.under !== "position";
  const possibilities: Possibility[] = [];
  for (const earlier of earlierCases(draft, at)) {
    // The map that holds the later value may prove to be missing, which leaves the earlier value alone.
    if (at.mayBeAbsent.later) possibilities.push({ earlier, later, outcome: "keep earlier" });
    // The later value is a marker or a directive that removes the earlier, or may prove to be one.
    if (mayRemove) possibilities.push({ earlier, later, outcome: "remove" });
    for (const one of laterCases) {
      // The later value may ask to replace the earlier, and is then taken as if nothing had been there.
      if (mayReplace(marking, one)) possibilities.push({ earlier: undefined, later: one, outcome: "take later" });
      // Unless it surely asks for that, it may be an ordinary value, for which the five steps decide.
      if (marking !== "replace") possibilities.push(...byFiveSteps(merging, { earlier, later: one }, at));
    }
  }
  return possibilities;
}

/** What the earlier value may prove to be, where `undefined` means that it is not there. */
function earlierCases(earlier: Draft | undefined, at: Meeting): (PresentDraft | undefined)[] {
  if (!earlier) return [undefined];
  // Under `as_list`, a later value of any shape is combined into the earlier list. Combining changes a draft in place,
  // so those possibilities share a frozen list, of which each makes a draft of its own.
  const cases = casesOf(earlier).map((one) =>
    at.scope.settings.as_list && shapeOf(one) === "sequence" ? frozen(one) : one,
  );
  // It is missing if an unknown in an earlier layer removes it, or if the map that holds it proves to be missing.
  return mayBeAbsent(earlier) || at.mayBeAbsent.earlier ? [...cases, undefined] : cases;
}

/** An unknown can hold the directive "replace" only if it proves to be a map or a list. */
function mayReplace(marking: Marking, { shape }: ValueDraft): boolean {
  return marking === "replace" || (marking === "unknown directive" && shape !== "null" && shape !== "literal");
}

function byFiveSteps(merging: Merging, given: Pair, at: Meeting): Possibility[] {
  const pair = asLists(given, at.scope);
  // The first layer keeps its nulls. If all the layers before this one may prove null, it may or may not be the first.
  const firsts = merging.isFirst === "unknown" ? [true, false] : [merging.isFirst === "yes"];
  const outcomes = new Set(firsts.map((isFirstLayer) => decide(shapesOf(pair, { isFirstLayer }), at)));
  return [...outcomes].map((outcome) => ({ ...pair, outcome }));
}

/** Picks the possibilities that must be carried out, so that no work is done twice and none spoils another's draft. */
function planAttempts(possibilities: readonly Possibility[]): Attempt[] {
  const endingIn = (wanted: Outcome): Possibility[] => possibilities.filter(({ outcome }) => outcome === wanted);
  // Keeping a value gives the same result whatever it met, and so does taking one. Once for each value is enough.
  const keeping = new Map(endingIn("keep earlier").map((one) => [one.earlier, one]));
  const taking = new Map(endingIn("take later").map((one) => [one.later, one]));
  const others = possibilities.filter(({ outcome }) => outcome !== "keep earlier" && outcome !== "take later");

  // Two maps may combine, while one of them may also stand alone. Joining those results as wholes would lose every
  // key if they differed in one. So the maps are combined just once, and each pair of members is told that one side
  // may be absent. That covers the map that stands alone too, and the members on which all agree stay known.
  const maps = others.find(({ outcome, later }) => outcome === "combine" && later.shape === "mapping");
  const prepare = (one: Possibility): Attempt => {
    const { earlier, later, outcome } = one;
    // The earlier map may be absent if the later may be taken alone, and the other way round.
    if (one === maps) return { ...one, absences: { earlier: taking.has(later), later: keeping.has(earlier) } };
    // Combining two lists changes the earlier draft in place, so it gets a copy if that draft may also be kept.
    return outcome === "combine" && earlier && keeping.has(earlier) ? { ...one, earlier: frozen(earlier) } : one;
  };
  return [
    ...others.map(prepare),
    ...[...keeping.values()].filter(({ earlier }) => !maps || earlier !== maps.earlier),
    ...[...taking.values()].filter(({ later }) => !maps || later !== maps.later),
  ];
}

/**
 * The result of each attempt that is not refused. If a refused possibility comes true, the apply fails, so the plan
 * need not allow for it. If all are refused, the error is certain, and the first is thrown now.
 */
function resultsOf(merging: Merging, attempts: readonly Attempt[], scope: Scope): (PresentDraft | undefined)[] {
  const results: (PresentDraft | undefined)[] = [];
  const depth = merging.path.length;
  let refusal: unknown;
  for (const attempt of attempts) {
    try {
      results.push(resultOfAttempt(merging, attempt, scope));
    } catch (error) {
      if (!isRefusal(error)) throw error;
      refusal ??= error;
      // The error came from further down, and has left its steps on the path.
      merging.path.length = depth;
    }
  }
  if (results.length === 0) throw refusal;
  return results;
}

function resultOfAttempt(merging: Merging, attempt: Attempt, scope: Scope): PresentDraft | undefined {
  const { earlier, later, outcome, absences } = attempt;
  if (earlier && absences) return combineMappings(merging, earlier, later.value, { scope, mayBeAbsent: absences });
  return carryOut(merging, outcome, attempt, scope);
}
