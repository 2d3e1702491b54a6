// The rules of a merge, as a tree in which paths share their first steps. A walk through the values stands at a few
// forks of this tree, however many rules there are, so a step down costs the same for ten rules as for ten thousand.

import type { PathStep } from "../../paths/path.ts";
import type { Rule, Settings } from "./settings.ts";

/** A rule that holds at a fork. */
export interface Holding {
  readonly rule: Rule;
  /** Its position among the rules. */
  readonly rank: number;
  /** Whether its path ends here, rather than above. */
  readonly endsHere: boolean;
}

const EFFECTS = {
  deletesNulls: (some) => some.null_strategy === "delete",
  knocksOut: (some) => some.knockout_prefix !== undefined,
  judgesMarkers: (some) => some.unmatched_markers === "error",
  keepsEarlier: (some) => (some.conflict_strategy ?? "last") !== "last",
  readsDirectives: (some) => some.patch_directives,
  combinesLists: (some) => (some.list_merge_strategy ?? "replace") !== "replace",
  displacesKeys: (some) => some.exclusive_keys?.length || some.choices?.length,
  changesShapes: (some) => some.as_list || some.resolver,
  hasChecks: (some) => some.checks?.length,
} satisfies Record<string, (some: Partial<Settings>) => unknown>;

/**
 * What the options may do at a scope or anywhere below it. If they can do nothing, a value is taken without a look
 * inside.
 */
export type Reach = Readonly<Record<keyof typeof EFFECTS, boolean>>;

/** What these settings may do, and all that the rules at these forks may yet do. */
export function reachOf(possible: readonly Partial<Settings>[], forks: readonly Fork[] = []): Reach {
  const reach = {} as Record<keyof Reach, boolean>;
  for (const name of Object.keys(EFFECTS) as (keyof Reach)[]) {
    reach[name] = possible.some(EFFECTS[name]) || forks.some((fork) => fork.reach[name]);
  }
  return reach;
}

const ALL_BELOW: readonly PathStep[] = [{ kind: "*" }, { kind: "**" }];

/** What is left of all the rules whose paths start with the same steps. */
export class Fork {
  readonly holding: Holding[] = [];
  readonly byKey = new Map<string, Fork>();
  /** Whether one of the rules that end here or further on is not inherited. */
  hasUninherited = false;
  private underAnyMember: Fork | undefined;
  private underAnySteps: Fork | undefined;
  /** The settings that may hold further down. */
  private readonly ahead: Partial<Settings>[] = [];
  private knownReach: Reach | undefined;

  /** The forks at which a walk starts. */
  static top(rules: readonly Rule[]): Fork[] {
    let count = 0;
    const root = new Fork(count, false, false);
    const after = (fork: Fork, step: PathStep): Fork => fork.after(step, ++count, fork === root);
    for (const [rank, rule] of rules.entries()) {
      let fork = root;
      for (const step of rule.path) {
        fork.expect(rule);
        fork = after(fork, step);
      }
      if (fork.repeats || !rule.inherit) fork.expect(rule);
      fork.holding.push({ rule, rank, endsHere: true });
      if (rule.inherit) ALL_BELOW.reduce(after, fork).holding.push({ rule, rank, endsHere: false });
    }
    const forks = new Set<Fork>();
    root.enter(forks);
    return [...forks];
  }

  /** The forks inside the member with this key, in a fixed order. No rule names `undefined`. */
  static inside(forks: readonly Fork[], key: string | undefined): Fork[] {
    const reached = new Set<Fork>();
    for (const fork of forks) {
      if (fork.repeats) fork.enter(reached);
      fork.underAnyMember?.enter(reached);
      if (key !== undefined) fork.byKey.get(key)?.enter(reached);
    }
    return [...reached].sort((a, b) => a.id - b.id);
  }

  /** A fork `repeats` if a `**` leads to it, and `floats` if its paths start with one. */
  private constructor(
    readonly id: number,
    private readonly repeats: boolean,
    readonly floats: boolean,
  ) {}

  get reach(): Reach {
    this.knownReach ??= reachOf(this.ahead);
    return this.knownReach;
  }

  private expect({ settings, local, inherit }: Rule): void {
    this.ahead.push(settings, local);
    this.hasUninherited ||= !inherit;
  }

  private after(step: PathStep, id: number, isRoot: boolean): Fork {
    if (step.kind === "**") {
      this.underAnySteps ??= new Fork(id, true, this.floats || isRoot);
      return this.underAnySteps;
    }
    if (step.kind === "*") {
      this.underAnyMember ??= new Fork(id, false, this.floats);
      return this.underAnyMember;
    }
    if (!("key" in step)) throw new Error("the path of a rule picks an element");
    const fork = this.byKey.get(step.key) ?? new Fork(id, false, this.floats);
    this.byKey.set(step.key, fork);
    return fork;
  }

  /** A `**` may stand for no step, so a walk that reaches this fork has also reached the one behind that. */
  private enter(reached: Set<Fork>): void {
    reached.add(this);
    this.underAnySteps?.enter(reached);
  }
}
