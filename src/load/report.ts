// Gathers the problems of a step that finds each at its place, such as reading or merging.

import { InputError, isRefusal, LimitError } from "../errors/errors.ts";
import type { Problem } from "../errors/problem.ts";
import { comparePlaces, lineAt, type Place } from "../errors/text.ts";
import { lineOf, listedByPlace } from "../errors/wording.ts";

/** Each of these problems costs an exception, so the search gives up after this many. */
const PROBLEMS_SOUGHT = 100;

export class Report {
  /** By their lines, since an alias can lead to one mistake many times. */
  private readonly problems = new Map<string, Problem>();
  /** The places at which each rule was broken, so that a repeat need not be worded to be known as one. */
  private readonly placesByRule = new Map<unknown, Set<Place>>();
  private blamedLines: ReadonlySet<string> = new Set();

  /** How often a problem was added, repeats included. */
  additions = 0;

  readonly add = (problem: Problem): void => {
    this.additions++;
    if (problem.place && this.blamedLines.has(lineKey(problem.place))) return;
    if (this.isRepeat(problem)) return;
    this.problems.set(lineOf(problem), problem);
    if (this.problems.size > PROBLEMS_SOUGHT)
      throw new LimitError(listedByPlace(this.sorted(), PROBLEMS_SOUGHT, false));
  };

  /** Runs `work`, and notes a mistake that it throws. Anything else, such as a limit that was passed, ends the call. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!isRefusal(error)) throw error;
      this.add(error.problem);
      return undefined;
    }
  }

  /** From here on, a problem on a line that already has one is left out, since it most likely follows from that. */
  endStep(): void {
    this.blamedLines = new Set(this.sorted().flatMap(({ place }) => (place ? lineKey(place) : [])));
  }

  /** Ends the call if there is any problem, since the next step would only report what follows from it. */
  failIfAny(): void {
    if (this.problems.size > 0) throw new InputError(listedByPlace(this.sorted(), this.problems.size));
  }

  private isRepeat({ rule, place, path }: Problem): boolean {
    if (rule === undefined || !place || path) return false;
    const places = this.placesByRule.get(rule) ?? new Set();
    if (places.has(place)) return true;
    this.placesByRule.set(rule, places.add(place));
    return false;
  }

  private sorted(): Problem[] {
    return [...this.problems.values()].sort((a, b) => comparePlaces(a.place, b.place));
  }
}

function lineKey(place: Place): string {
  return `${place.text.position}:${lineAt(place)}`;
}
