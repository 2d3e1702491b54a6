// Says of each place in a walk whether one of many paths names it. The paths share their first steps, as in a trie, so
// a step of the walk costs the same however many paths there are.

import { type Answer, holdsForSome } from "../cty/unknown.ts";
import { type Container, isMapping } from "../cty/value.ts";
import type { Step, Trail } from "../errors/trail.ts";
import { ElementIndexes } from "./element-index.ts";
import { stepInto } from "./follow.ts";
import { isWildcard, type Path, type PathStep, positionIn, type SingleStep } from "./path.ts";

/** What is left of all the paths that start with the same steps. */
class Fork {
  endsHere: Answer = "no";
  /** The next forks, by the `nameOf` the step that leads to each. */
  readonly next = new Map<string, Fork>();
  /** Those of them to which a step leads that may pick one element of a list. */
  readonly picks: (readonly [SingleStep, Fork])[] = [];

  /** It `repeats` if a `**` leads to it. */
  constructor(readonly repeats: boolean) {}

  after(step: PathStep): Fork {
    const known = this.next.get(nameOf(step));
    if (known) return known;
    const fork = new Fork(step.kind === "**");
    this.next.set(nameOf(step), fork);
    if (!isWildcard(step) && (!("key" in step) || isAlsoPosition(step))) this.picks.push([step, fork]);
    return fork;
  }
}

function isAlsoPosition(step: PathStep): boolean {
  return step.kind === "token" && positionIn(step.key) !== undefined;
}

function nameOf(step: PathStep): string {
  if (isWildcard(step)) return step.kind;
  return "key" in step ? `${isAlsoPosition(step) ? "/" : "."}${step.key}` : JSON.stringify(step);
}

/** Some paths, as they are seen from one place. Places that no path tells apart share one, so it can key a cache. */
export class PathSet {
  /** Whether one of the paths names this very place. */
  readonly matches: Answer;
  private readonly forks: readonly Fork[];
  private readonly byKey = new Map<string, PathSet>();
  private others: PathSet | undefined;

  /** A path that is "unknown" may name any place. */
  static of(paths: readonly (Path | "unknown")[]): PathSet {
    const top = new Fork(false);
    for (const path of paths) {
      const steps: Path = path === "unknown" ? [{ kind: "**" }] : path;
      const end = steps.reduce((fork, step) => fork.after(step), top);
      if (end.endsHere !== "yes") end.endsHere = path === "unknown" ? path : "yes";
    }
    return new PathSet(paths.length > 0 ? [top] : []);
  }

  private constructor(reached: readonly Fork[]) {
    // A `**` may stand for no step. The parser never leaves two of them in a row.
    this.forks = [...new Set(reached.flatMap((fork) => [fork, fork.next.get("**") ?? fork]))];
    this.matches = holdsForSome(this.forks, ({ endsHere }) => endsHere);
  }

  /** Whether a path may name a place below this one. */
  get leadsOn(): boolean {
    return this.forks.some(({ next, repeats }) => repeats || next.size > 0);
  }

  /** Whether a path names a single member of this place, so that not all members are alike. */
  get namesMembers(): boolean {
    return this.forks.some(({ next }) => next.size > Number(next.has("*")) + Number(next.has("**")));
  }

  /** The set for a member that only wildcards lead to. */
  get inOthers(): PathSet {
    if (!this.others) {
      const others = new PathSet(this.reachedByWildcards());
      const isSame = others.forks.length === this.forks.length && others.forks.every((one) => this.forks.includes(one));
      this.others = isSame ? this : others;
    }
    return this.others;
  }

  /** The key need not exist. */
  inKey(key: string): PathSet {
    if (this.forks.length === 0) return this;
    const known = this.byKey.get(key);
    if (known) return known;
    const named = this.forks.flatMap(({ next }) => [next.get(`.${key}`) ?? [], next.get(`/${key}`) ?? []].flat());
    if (named.length === 0) return this.inOthers;
    const inside = new PathSet([...this.reachedByWildcards(), ...named]);
    this.byKey.set(key, inside);
    return inside;
  }

  /** The set for each member of a container, unless an unknown hides which element a selector picks. */
  inMembers(container: Container, trail: Trail): ((step: Step) => PathSet) | "unknown" {
    if (isMapping(container)) return (key) => this.inKey(String(key));
    if (this.forks.every(({ picks }) => picks.length === 0)) return () => this.inOthers;
    const picked = new Map<Step, Fork[]>();
    const indexes = new ElementIndexes();
    for (const [step, fork] of this.forks.flatMap(({ picks }) => picks)) {
      const member = stepInto(container, step, trail, indexes);
      if (member === "unknown") return member;
      if (member !== "missing") picked.set(member.step, [...(picked.get(member.step) ?? []), fork]);
    }
    return (position) => {
      const forks = picked.get(position);
      return forks ? new PathSet([...this.reachedByWildcards(), ...forks]) : this.inOthers;
    };
  }

  private reachedByWildcards(): Fork[] {
    return this.forks.flatMap((fork) => [fork.repeats ? fork : [], fork.next.get("*") ?? []].flat());
  }
}
