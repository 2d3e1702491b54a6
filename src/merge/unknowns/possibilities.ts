// Where an unknown takes part, the five steps run once for each role that it may prove to have.
import { areEqual } from "../../cty/equality.ts";
import { join } from "../../cty/join.ts";
import { assumeNotNull, assumeNull, mayBeNull, mayHaveShape, reveal } from "../../cty/unknown.ts";
import { stringValue, type Value } from "../../cty/value.ts";
import { isRefusal } from "../../errors/errors.ts";
import { type Draft, mayBeAbsent, type Option, type Role, roleOf, type Source, type Whole, whole } from "../draft.ts";
import { finish, INTERIM } from "../finish.ts";
import { combineMappings } from "../mappings.ts";
import { cleans, type Doubt, type Walk } from "../merging.ts";
import type { Place } from "../options/place.ts";
import { carryOut } from "../outcome.ts";
import { decide, type Outcome, type Spot } from "../steps.ts";

const SHAPES = ["literal", "sequence", "mapping"] as const;

/** One way that the two may turn out. */
interface Way {
  readonly earlier: Option | undefined;
  readonly later: Whole;
  readonly outcome: Outcome;
}

export function meetUncertain(
  walk: Walk,
  earlier: Draft | undefined,
  later: Value,
  place: Place,
  spot: Spot,
  doubt: Doubt,
): Draft | undefined {
  const earlierCases: (Option | undefined)[] = earlier ? casesOf(earlier) : [];
  if (!earlier || doubt.earlier || mayBeAbsent(earlier)) earlierCases.push(undefined);
  const ways = listWays(walk, earlierCases, whole(later, walk.layer), place, spot, doubt);
  if (ways.every(({ outcome }) => outcome === "keep") && !doubt.earlier) return earlier;
  const passesThrough = spot !== "layer" && !cleans(walk, place) && ways.every(({ outcome }) => outcome === "take");
  if (passesThrough) return whole(later, walk.layer);

  const results: (Option | undefined)[] = [];
  const depth = walk.path.length;
  let refusal: unknown;
  for (const attempt of attempts(walk, ways, place)) {
    try {
      results.push(attempt());
    } catch (error) {
      // A way that is refused fails the apply, so it leaves no result to plan for.
      if (!isRefusal(error)) throw error;
      refusal ??= error;
      walk.path.length = depth;
    }
  }
  if (results.length === 0) throw refusal;
  return either(results);
}

/** One option for each role that the draft may have. */
function casesOf(draft: Draft): Option[] {
  if (draft.kind === "either") return draft.options.flatMap(casesOf);
  if (draft.kind !== "whole" || draft.value.kind !== "unknown") return [draft];
  const { value, source, role } = draft;
  if (role) return [role === "null" ? draft : whole(reveal(assumeNotNull(value)), source, role)];
  const cases = SHAPES.filter((shape) => mayHaveShape(value, shape)).map((shape) =>
    whole(reveal(assumeNotNull(value)), source, shape),
  );
  return mayBeNull(value) ? [...cases, whole(assumeNull(value), source, "null")] : cases;
}

function listWays(
  walk: Walk,
  earlierCases: readonly (Option | undefined)[],
  later: Whole,
  { settings }: Place,
  spot: Spot,
  doubt: Doubt,
): Way[] {
  const prefix = spot === "key" ? settings.knockout_prefix : undefined;
  const isMarker = prefix === undefined ? "no" : areEqual(later.value, stringValue(prefix));
  const laterCases = isMarker === "yes" ? [] : (casesOf(later) as Whole[]);
  const ways: Way[] = [];
  for (const earlier of earlierCases) {
    if (doubt.later) ways.push({ earlier, later, outcome: "keep" });
    if (isMarker !== "no") ways.push({ earlier, later, outcome: "remove" });
    for (const one of laterCases) {
      const outcomes = (walk.first === undefined ? [true, false] : [walk.first]).map((first) =>
        decide(earlier ? (roleOf(earlier) as Role) : "absent", one.role as Role, settings, spot, first),
      );
      for (const outcome of new Set(outcomes)) ways.push({ earlier, later: one, outcome });
    }
  }
  return ways;
}

/** The work that the ways call for, each piece once. */
function attempts(walk: Walk, ways: readonly Way[], place: Place): (() => Option | undefined)[] {
  const kept = new Set(ways.filter(({ outcome }) => outcome === "keep").map(({ earlier }) => earlier));
  const taken = new Set(ways.filter(({ outcome }) => outcome === "take").map(({ later }) => later));
  const others = ways.filter(({ outcome }) => outcome !== "keep" && outcome !== "take");
  const work = others.map(({ earlier, later, outcome }) => {
    if (outcome === "combine" && earlier && later.role === "mapping") {
      // Passing the doubt down covers each mapping standing alone too, and keeps what all ways share known.
      const doubt = { earlier: taken.delete(later), later: kept.delete(earlier) };
      return () => combineMappings(walk, earlier, later.value, place, doubt);
    }
    // Combining changes a draft, which another way may still need as it is.
    const own = outcome === "combine" && earlier && kept.has(earlier) ? frozen(earlier) : earlier;
    return () => carryOut(walk, outcome, own, later, place);
  });
  for (const earlier of kept) work.push(() => earlier);
  for (const later of taken) work.push(() => carryOut(walk, "take", undefined, later, place));
  return work;
}

function frozen(option: Option): Whole {
  if (option.kind === "whole") return option;
  const source = option.kind === "sequence" && !option.met ? option.source : "several";
  return whole(finish(option, INTERIM), source, option.kind);
}

function either(results: readonly (Option | undefined)[]): Draft | undefined {
  const byRole = new Map<Role | undefined, Option>();
  for (const result of results) {
    const rival = result && byRole.get(roleOf(result));
    if (result) byRole.set(roleOf(result), rival && rival !== result ? joinOptions(rival, result) : result);
  }
  const options = [...byRole.values()];
  const absent = results.includes(undefined);
  return options.length === 0 || (options.length === 1 && !absent) ? options[0] : { kind: "either", options, absent };
}

function joinOptions(first: Option, second: Option): Whole {
  const [a, b] = [frozen(first), frozen(second)];
  return whole(join(a.value, b.value), joinSources(a.source, b.source), a.role);
}

export function joinSources(a: Source, b: Source): Source {
  return a === b ? a : a === "several" || b === "several" ? "several" : "unsure";
}
