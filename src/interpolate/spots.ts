// One node can stand at many paths: an alias, a default or an inherited value. Most become the same everywhere, and are
// worked out once. One that holds a relative reference depends on where it stands, and is worked out at each path.

import { reveal } from "../cty/unknown.ts";
import type { Value } from "../cty/value.ts";
import { isContainer, isMapping, membersOf } from "../cty/value.ts";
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

/** The references that a value holds at any depth. Each word includes those before it. */
const [NONE, ABSOLUTE, RELATIVE] = [0, 1, 2];

export class Spots {
  private readonly shared = new Map<Value, Spot>();
  private readonly referencesOfContainers = new Map<Value, number>();

  constructor(private readonly reads: (value: Value, trail: Trail) => boolean) {}

  top(value: Value): Part {
    return this.referencesIn(value) === NONE ? value : this.create(value, undefined, undefined, false);
  }

  /** `value` is the member that `around` has at `step`. */
  member(around: Spot, step: Step, value: Value): Part {
    const references = this.referencesIn(value);
    if (references === NONE) return value;
    const own = around.members?.get(step);
    if (own) return own;
    const spreads = typeof step === "number" && maySpread(value);
    const isShared = references === ABSOLUTE && !spreads;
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

  private referencesIn(value: Value): number {
    if (value.kind === "string") return referencesInText(value.value);
    if (!isContainer(value)) return value.kind === "unknown" ? RELATIVE : NONE;
    let references = this.referencesOfContainers.get(value);
    if (references !== undefined) return references;
    references = NONE;
    for (const member of membersOf(value)) references = Math.max(references, this.referencesIn(member));
    for (const key of isMapping(value) ? value.entries.keys() : []) {
      references = Math.max(references, referencesInText(key));
    }
    this.referencesOfContainers.set(value, references);
    return references;
  }
}

function referencesInText(text: string): number {
  if (!hasReferences(text)) return NONE;
  return mayHaveRelativeReferences(text) ? RELATIVE : ABSOLUTE;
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
