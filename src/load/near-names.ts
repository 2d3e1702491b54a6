// Finds the names that a word may be a slip for, without comparing each of many words with each of many names.

import { isSlipFor } from "../errors/suggest.ts";

/** The names that start with the same letters, in lower case. */
interface Branch {
  readonly next: Map<string, Branch>;
  readonly ending: string[];
}

/** To build the tree costs about as much as this many searches without it. */
const PLAIN_SEARCHES = 8;
/** A longer name stays out of the tree, where each letter takes memory. */
const LONGEST = 100;
/** The most that `isSlipFor` allows. */
const EDITS = 2;

export class NearNames {
  private readonly top: Branch = { next: new Map(), ending: [] };
  private searches = 0;

  constructor(private outside: readonly string[]) {}

  /** Every name for which `isSlipFor` holds, sorted. */
  of(word: string): string[] {
    if (this.searches++ === PLAIN_SEARCHES) {
      for (const name of this.outside) if (name.length <= LONGEST) this.add(name);
      this.outside = this.outside.filter((name) => name.length > LONGEST);
    }
    const inTree = new Set<string>();
    collect(this.top, word.toLowerCase(), EDITS, inTree);
    return [...this.outside, ...inTree].filter((name) => isSlipFor(word, name)).sort();
  }

  private add(name: string): void {
    let branch = this.top;
    for (const letter of name.toLowerCase().split("")) {
      const inner = branch.next.get(letter) ?? { next: new Map(), ending: [] };
      branch.next.set(letter, inner);
      branch = inner;
    }
    branch.ending.push(name);
  }
}

/** Follows `word` down the tree, and tries each edit at each letter. */
function collect(top: Branch, word: string, edits: number, found: Set<string>): void {
  let branch: Branch | undefined = top;
  for (let at = 0; branch; branch = branch.next.get(word.charAt(at++))) {
    if (at === word.length) for (const name of branch.ending) found.add(name);
    if (edits === 0) continue;
    const rest = word.slice(at + 1);
    collect(branch, rest, edits - 1, found);
    for (const inner of branch.next.values()) {
      collect(inner, word.slice(at), edits - 1, found);
      collect(inner, rest, edits - 1, found);
    }
    const swapped = branch.next.get(word.charAt(at + 1))?.next.get(word.charAt(at));
    if (swapped) collect(swapped, word.slice(at + 2), edits - 1, found);
  }
}
