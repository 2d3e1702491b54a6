// One node can stand at many paths: an alias, a default or an inherited value. Most become the same everywhere, and are
// worked out once. One that holds a relative reference depends on where it stands, and is worked out at each path.

import { Growth } from "../cty/growth.ts";
import { reveal } from "../cty/unknown.ts";
import { isContainer, isMapping, membersOf, sizeOf, type Value } from "../cty/value.ts";
import { VALUES_PER_PLACE } from "../errors/limits.ts";
import type { Step, Trail } from "../errors/trail.ts";
import type { Renaming } from "./renaming.ts";
import { hasReferences, mayHaveRelativeReferences, maySpread } from "./template.ts";

/** A part of the value as it was given, with what has been worked out of it so far. */
export class Spot {
  result: Value | undefined;
  /** While it is being worked out, how many other spots are waiting for it. */
  depth: number | undefined;
  /** Whether a container has taken the result as a member. Any further one repeats it. */
  isTaken = false;
  /** Null where no key holds a reference. */
  renaming: Renaming | null | undefined;
  /** The members that depend on where they stand. */
  members: Map<Step, Spot> | undefined;

  /** For a spot that many paths share, `trail` and `around` are those of the first. */
  constructor(
    readonly value: Value,
    readonly trail: Trail,
    readonly around: Spot | undefined,
    /** Whether it is a list item that stands for any number of elements. Its result is then the list of those. */
    readonly spreads: boolean,
  ) {}
}

/** A spot, or else a value in which nothing is left to work out. */
export type Part = Spot | Value;

/**
 * What it takes to work a value out at one path, counted in values. It is 0 if the result is the same at every path,
 * and `PLAIN` if there is nothing to work out.
 */
type Cost = number;

const PLAIN: Cost = -1;

export class Spots {
  private readonly shared = new Map<Value, Spot>();
  /** By the members of a container, which its aliases share. */
  private readonly costs = new Map<object, Cost>();

  constructor(
    private readonly reads: (value: Value, trail: Trail) => boolean,
    private readonly unknownsMaySpread: boolean,
  ) {}

  /** A small file can put one relative reference at a million paths. That is refused before any is worked out. */
  top(value: Value): Part {
    const cost = this.costOf(value);
    if (cost === PLAIN) return value;
    new Growth("the relative references", () => countDistinct(value)).spend(cost);
    return this.create(value, undefined, undefined, false);
  }

  /** `value` is the member that `around` has at `step`. */
  member(around: Spot, step: Step, value: Value): Part {
    const cost = this.costOf(value);
    if (cost === PLAIN) return value;
    const own = around.members?.get(step);
    if (own) return own;
    const spreads =
      typeof step === "number" && (this.unknownsMaySpread || value.kind !== "unknown") && maySpread(value);
    const isShared = cost === 0 && !spreads;
    const known = isShared ? this.shared.get(value) : undefined;
    if (known) return known;
    const part = this.create(value, { parent: around.trail, step }, around, spreads);
    if (!(part instanceof Spot)) return part;
    if (isShared) this.shared.set(value, part);
    else around.members = (around.members ?? new Map<Step, Spot>()).set(step, part);
    return part;
  }

  private create(value: Value, trail: Trail, around: Spot | undefined, spreads: boolean): Part {
    return isContainer(value) || this.reads(value, trail) ? new Spot(reveal(value), trail, around, spreads) : value;
  }

  private costOf(value: Value): Cost {
    if (value.kind === "string") return costOfText(value.value);
    // An unknown may prove to hold a relative reference.
    if (!isContainer(value)) return value.kind === "unknown" ? VALUES_PER_PLACE : PLAIN;
    const members = isMapping(value) ? value.entries : value.items;
    const known = this.costs.get(members);
    if (known !== undefined) return known;
    let cost = PLAIN;
    for (const member of membersOf(value)) cost = sum(cost, this.costOf(member));
    for (const key of isMapping(value) ? value.entries.keys() : []) cost = sum(cost, costOfText(key));
    if (cost > 0) cost += VALUES_PER_PLACE + sizeOf(value);
    this.costs.set(members, cost);
    return cost;
  }
}

function sum(a: Cost, b: Cost): Cost {
  return a === PLAIN || b === PLAIN ? Math.max(a, b) : a + b;
}

function costOfText(text: string): Cost {
  if (!hasReferences(text)) return PLAIN;
  return mayHaveRelativeReferences(text) ? VALUES_PER_PLACE : 0;
}

/** The size of a value as it was written, with each node once. */
function countDistinct(root: Value): number {
  const seen = new Set([root]);
  for (const value of seen) for (const member of membersOf(value)) seen.add(member);
  return seen.size;
}

/** The map with which `count` maps have been passed on the way out from `spot`, itself included. Lists do not count. */
export function mapAround(spot: Spot | undefined, count: number): Spot | undefined {
  let left = count;
  for (let at = spot; at; at = at.around) if (isMapping(at.value) && --left === 0) return at;
  return undefined;
}

/** The key under which a spot stands, or the list that holds it, as it was written, and the map that has that key. */
export function keyAbove(spot: Spot): { readonly key: string; readonly map: Spot } | undefined {
  for (let at = spot; at.around; at = at.around) {
    if (typeof at.trail?.step === "string") return { key: at.trail.step, map: at.around };
  }
  return undefined;
}
