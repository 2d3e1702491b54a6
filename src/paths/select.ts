// Finds what a path with wildcards matches in a value, and what the function `get` gives for any path.

import { Growth } from "../cty/growth.ts";
import { join } from "../cty/join.ts";
import { compareText } from "../cty/text.ts";
import { memberTypes, type Type } from "../cty/type.ts";
import { hasKnownOrder, reveal } from "../cty/unknown.ts";
import { isContainer, memberAt, stepsOf, tupleValue, type Value } from "../cty/value.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import type { Step, Trail } from "../errors/trail.ts";
import type { ElementIndexes } from "./element-index.ts";
import { describeDeadEnd, follow, type Member, mayLeadInto, stepInto } from "./follow.ts";
import {
  isSinglePath,
  isWildcard,
  type Path,
  type Progress,
  progressAfter,
  progressAt,
  progressInside,
} from "./path.ts";

export interface Branch extends Member {
  readonly progress: Progress;
}

/** The members of a known container to which the path leads on, in the order in which Terraform iterates. */
export function branchesOf(
  container: Value,
  path: Path,
  progress: Progress,
  trail: Trail,
  indexes?: ElementIndexes,
): Branch[] | "unknown" {
  if (!isContainer(container)) return [];
  // A wildcard carries the path on into every member, and any other step into just one.
  const forAll = new Set<number>();
  const forOne = new Map<Step, number[]>();
  for (const position of progress) {
    const step = path[position];
    if (!step) continue;
    const next = progressAfter(path, position);
    const member = isWildcard(step) ? "all" : stepInto(container, step, trail, indexes);
    if (member === "unknown") return member;
    if (member === "all") for (const one of next) forAll.add(one);
    else if (member !== "missing") forOne.set(member.step, [...(forOne.get(member.step) ?? []), ...next]);
  }
  const shared = [...forAll];
  const steps = forAll.size > 0 ? Array.from(stepsOf(container), ([step]) => step) : [...forOne.keys()];
  return steps.sort(compareSteps).flatMap((step) => {
    const [value, own] = [memberAt(container, step), forOne.get(step)];
    return value ? [{ step, value, progress: own ? [...new Set([...shared, ...own])] : shared }] : [];
  });
}

function compareSteps(a: Step, b: Step): number {
  return typeof a === "string" && typeof b === "string" ? compareText(a, b) : Number(a) - Number(b);
}

/** Whether a value of this type may have a match somewhere inside it. */
export function mayMatchInside(type: Type, path: Path, progress: Progress): boolean {
  if (type.kind === "dynamic") return progress.some((position) => position < path.length);
  const members = type.kind === "object" ? [...type.attributes] : [...memberTypes(type).entries()];
  return members.some(([key, member]) => {
    const next = progressInside(
      path,
      progress,
      (step) => mayLeadInto(type.kind, step) && (type.kind !== "object" || ("key" in step && step.key === key)),
    );
    return next.includes(path.length) || mayMatchInside(member, path, next);
  });
}

export interface Match {
  readonly value: Value;
  readonly trail: Trail;
}

/** All matches, parents first. It gives up where an unknown hides how many there are, or their order. */
export function selectAll(root: Value, path: Path): Match[] {
  const matches: Match[] = [];
  const growth = new Growth("the matches", (scale) => scale.weigh(root));
  function visit(given: Value, progress: Progress, trail: Trail): void {
    if (progress.includes(path.length)) {
      growth.spend(growth.weigh(given));
      matches.push({ value: given, trail });
    }
    const value = reveal(given);
    if (value.kind === "unknown" && mayMatchInside(value.type, path, progress)) throw new UnknownResult();
    const branches = branchesOf(value, path, progress, trail);
    if (branches === "unknown") throw new UnknownResult();
    const before = matches.length;
    for (const branch of branches) visit(branch.value, branch.progress, { parent: trail, step: branch.step });
    if (matches.length > before && !hasKnownOrder(value)) throw new UnknownResult();
  }
  visit(root, progressAt(path, 0), undefined);
  return matches;
}

/**
 * The function `get`. A path with wildcards gives the list of all its matches. Where an unknown decides whether
 * anything is at the path, the result is what that value and the `fallback` have in common.
 */
export function getAt(value: Value, path: Path, fallback: Value | undefined): Value {
  if (!isSinglePath(path)) return tupleValue(selectAll(value, path).map((match) => match.value));
  const lookup = follow(value, path);
  if (lookup.kind === "found") return lookup.value;
  if (lookup.kind === "unknown") return fallback ? join(lookup.value, fallback) : lookup.value;
  if (fallback) return fallback;
  throw new InputError(`nothing is at the path: ${describeDeadEnd(lookup)}; correct it, or pass { default = ... }`);
}
