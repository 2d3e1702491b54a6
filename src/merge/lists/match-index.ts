// Finds the elements of a list that a map matches under `merge_matching`, mostly without comparing it with each.

import { type Answer, answer } from "../../cty/unknown.ts";
import type { MatchSteps } from "./match-steps.ts";

export const UNKNOWN: unique symbol = Symbol("unknown");

type Text = string | typeof UNKNOWN;

/** What some keys of an element hold now. It is `undefined` for a key that is gone, or that holds a map or a list. */
export type Changes = ReadonlyMap<string, Text | undefined>;

/**
 * The keys of an element that hold a primitive or null, each with a text that only equal values share. `UNKNOWN` stands
 * for a member that may prove to be a primitive, or for a whole element that may prove to be a map.
 */
export type Primitives = ReadonlyMap<string, Text> | typeof UNKNOWN;

/** Two maps match if they share at least one of these keys, and differ in none that they share. */
function match(a: Primitives, b: Primitives): Answer {
  if (a === UNKNOWN || b === UNKNOWN) return "unknown";
  if (a.size > b.size) return match(b, a);
  let sharesKey = false;
  let sharesUnknown = false;
  for (const [key, text] of a) {
    const other = b.get(key);
    if (other === undefined) continue;
    if (text === UNKNOWN || other === UNKNOWN) sharesUnknown = true;
    else if (text !== other) return "no";
    sharesKey = true;
  }
  return sharesUnknown ? "unknown" : answer(sharesKey);
}

const sizeOf = (primitives: Primitives): number => (primitives === UNKNOWN ? 1 : primitives.size);

function holdsUnknown(primitives: Primitives): boolean {
  return primitives === UNKNOWN || [...primitives.values()].includes(UNKNOWN);
}

/** The positions of the elements that have a known primitive under one key. */
interface Column {
  readonly byText: Map<string, Set<number>>;
  count: number;
}

type Positions = ReadonlySet<number> | ReadonlyMap<number, unknown>;

interface Query {
  readonly wanted: Primitives;
  /** Where the map stands, if it is one of the elements itself. */
  readonly position?: number;
  /** What has changed in it since it was found to match no other. */
  readonly news?: Changes | undefined;
}

const NOBODY: ReadonlySet<number> = new Set();

export class MatchIndex {
  private readonly elements: (Map<string, Text> | typeof UNKNOWN)[] = [];
  /** The positions of the elements that can match anything, which those without primitives cannot. */
  private readonly all = new Set<number>();
  /** The number of unknowns at each position that has any. */
  private readonly unknowns = new Map<number, number>();
  private readonly columns = new Map<string, Column>();
  /** The positions that have no known primitive under a key. It is kept only for the keys that a search has used. */
  private readonly lacking = new Map<string, Set<number>>();
  /** The positions that have come or changed since `hasRepeats` last looked, each with the keys that are new. */
  private readonly unchecked = new Map<number, Map<string, Text | undefined> | "all">();
  private repeats: Answer = "no";

  get length(): number {
    return this.elements.length;
  }

  push(primitives: Primitives, steps: MatchSteps): void {
    steps.allowFor(sizeOf(primitives));
    this.elements.push(new Map());
    this.replace(this.elements.length - 1, primitives, steps);
  }

  /** The element there must be a map that is known, as one is that has matched. So must that of `change`. */
  replace(position: number, primitives: Primitives, steps: MatchSteps): void {
    this.unchecked.set(position, "all");
    const old = this.elements[position] as Map<string, Text>;
    if (old.size > 0) this.change(position, new Map([...old.keys()].map((key) => [key, undefined])), steps);
    if (primitives === UNKNOWN) {
      this.elements[position] = UNKNOWN;
      this.countUnknowns(position, 1);
      this.enlist(position, steps);
    } else this.change(position, primitives, steps);
  }

  /** This costs as much as there are changes, however many keys the element has gathered from earlier layers. */
  change(position: number, changes: Changes, steps: MatchSteps): void {
    const element = this.elements[position] as Map<string, Text>;
    const news = this.unchecked.get(position) ?? new Map<string, Text | undefined>();
    this.unchecked.set(position, news);
    steps.spend(changes.size);
    for (const [key, text] of changes) {
      const old = element.get(key);
      if (text === old) continue;
      if (news !== "all") news.set(key, text);
      if (text === undefined) element.delete(key);
      else element.set(key, text);
      if (old === UNKNOWN || text === UNKNOWN) this.countUnknowns(position, text === UNKNOWN ? 1 : -1);
      if (typeof old === "string") this.leaveColumn(position, key, old);
      if (typeof text === "string") this.enterColumn(position, key, text);
    }
    if (element.size > 0) this.enlist(position, steps);
    else if (this.all.delete(position)) for (const positions of this.lacking.values()) positions.delete(position);
  }

  /** Whether two of the elements match each other. Once they may, no element is merged, so the answer cannot go back. */
  hasRepeats(steps: MatchSteps): Answer {
    for (const [position, news] of this.unchecked) {
      if (this.repeats === "yes") break;
      const wanted = this.elements[position] as Primitives;
      this.search({ wanted, position, news: news === "all" ? undefined : news }, steps, (_, matches) => {
        this.repeats = matches;
        return matches === "yes" ? "stop" : "go on";
      });
    }
    this.unchecked.clear();
    return this.repeats;
  }

  /** The position of the first element that matches. */
  firstMatch(primitives: Primitives, steps: MatchSteps): number | "none" | "unknown" {
    const first = { yes: Infinity, unknown: Infinity };
    this.search({ wanted: primitives }, steps, (position, matches) => {
      first[matches] = Math.min(first[matches], position);
      return "go on";
    });
    if (first.unknown < first.yes) return "unknown";
    return first.yes === Infinity ? "none" : first.yes;
  }

  private countUnknowns(position: number, more: number): void {
    const count = (this.unknowns.get(position) ?? 0) + more;
    if (count > 0) this.unknowns.set(position, count);
    else this.unknowns.delete(position);
  }

  private enterColumn(position: number, key: string, text: string): void {
    const column = this.columns.get(key) ?? { byText: new Map<string, Set<number>>(), count: 0 };
    this.columns.set(key, column);
    column.byText.set(text, (column.byText.get(text) ?? new Set<number>()).add(position));
    column.count++;
    this.lacking.get(key)?.delete(position);
  }

  private leaveColumn(position: number, key: string, text: string): void {
    const column = this.columns.get(key) as Column;
    column.byText.get(text)?.delete(position);
    column.count--;
    this.lacking.get(key)?.add(position);
  }

  private enlist(position: number, steps: MatchSteps): void {
    if (this.all.has(position)) return;
    steps.spend(this.lacking.size);
    this.all.add(position);
    for (const [key, positions] of this.lacking) if (this.lacks(position, key)) positions.add(position);
  }

  /** Reports each element that matches or may match, in no order and perhaps twice. */
  private search(
    query: Query,
    steps: MatchSteps,
    found: (position: number, matches: "yes" | "unknown") => "stop" | "go on",
  ): void {
    const { wanted } = query;
    if (sizeOf(wanted) === 0) return;
    const involvesUnknowns = this.unknowns.size > 0 || (query.position === undefined && holdsUnknown(wanted));
    for (const group of this.candidates(query, steps)) {
      for (const position of group.keys()) {
        if (position === query.position) continue;
        const other = this.elements[position] as Primitives;
        const cost = Math.min(sizeOf(wanted), sizeOf(other));
        if (!involvesUnknowns) steps.spend(cost);
        else if (!steps.spendOnUnknowns(cost)) {
          // Any element may match, so report one that comes before them all.
          found(-1, "unknown");
          return;
        }
        const matches = match(wanted, other);
        if (matches !== "no" && found(position, matches) === "stop") return;
      }
    }
  }

  /**
   * Groups of positions that hold every match. There are two ways to narrow them down, and the one that leaves fewer is
   * taken. A match shares some value with the map, which helps where all values are rare. And for any one key, a match
   * has the map's value or none, which helps where most elements have a name beside common values such as `true`.
   */
  private candidates({ wanted, news }: Query, steps: MatchSteps): Positions[] {
    if (wanted === UNKNOWN) return [this.all];
    const sharing: Positions[] = [this.unknowns];
    // Two elements that did not match before can match now only because of a key that is new or gone.
    const decisive = news ?? wanted;
    for (const [key, text] of decisive) {
      const column = this.columns.get(key);
      if (column) sharing.push(typeof text === "string" ? (column.byText.get(text) ?? NOBODY) : this.all);
    }
    const sharingCount = sharing.reduce((sum, { size }) => sum + size, 0);
    let best: { readonly key: string; readonly same: ReadonlySet<number>; readonly count: number } | undefined;
    let tried = 0;
    for (const [key, text] of wanted) {
      // To look further for a telling key would cost more than to compare with all that are left.
      if (tried++ > decisive.size + Math.min(sharingCount, best?.count ?? Infinity)) break;
      if (text === UNKNOWN) continue;
      const column = this.columns.get(key);
      const same = column?.byText.get(text) ?? NOBODY;
      const count = same.size + this.all.size - (column?.count ?? 0);
      if (!best || count < best.count) best = { key, same, count };
    }
    if (!best || sharingCount <= best.count) return sharing;
    return best.count === best.same.size ? [best.same] : [best.same, this.thoseLacking(best.key, steps)];
  }

  private thoseLacking(key: string, steps: MatchSteps): ReadonlySet<number> {
    let positions = this.lacking.get(key);
    if (!positions) {
      steps.spend(this.all.size);
      positions = new Set([...this.all].filter((position) => this.lacks(position, key)));
      this.lacking.set(key, positions);
    }
    return positions;
  }

  private lacks(position: number, key: string): boolean {
    const primitives = this.elements[position];
    return primitives === UNKNOWN || typeof primitives?.get(key) !== "string";
  }
}
