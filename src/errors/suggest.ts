import { distance } from "fastest-levenshtein";
import { quote } from "./quote.ts";

/** Enough of a name to judge nearness by. Edit distance is quadratic, and a key can be any length. */
const COMPARED_LENGTH = 100;

/** For an error that lists all the valid words: `candidates` ordered by nearness to `word`, ties in the order given. */
export function nearestFirst(word: string, candidates: Iterable<string>): string[] {
  const wanted = word.slice(0, COMPARED_LENGTH).toLowerCase();
  const scored = [...candidates].map((name) => {
    const candidate = name.slice(0, COMPARED_LENGTH).toLowerCase();
    // Leaving out a word, as in `list_strategy` for `list_merge_strategy`, counts as little more than one edit.
    const parts = candidate.split("_");
    const abridged = wanted.split("_").every((part) => parts.includes(part));
    const edits = distance(wanted, candidate);
    return { name, score: abridged ? Math.min(edits, 1 + edits / COMPARED_LENGTH) : edits };
  });
  return scored.sort((a, b) => a.score - b.score).map(({ name }) => name);
}

/**
 * The one rule for a near miss: whether `word` may be a typing mistake for `name`. Letter case does not count. If either
 * has at most five letters, one edit may lie between them, since two would turn `ports` into `hosts`. Otherwise two may.
 */
export function isSlipFor(word: string, name: string): boolean {
  const edits = Math.min(word.length, name.length) <= 5 ? 1 : 2;
  return Math.abs(word.length - name.length) <= edits && isWithin(edits, word.toLowerCase(), name.toLowerCase());
}

/** An edit adds, drops or changes a letter, or swaps two neighbours, which the library would count as two edits. */
export function isWithin(edits: number, a: string, b: string): boolean {
  if (a === b || edits === 0) return a === b;
  let same = 0;
  while (a[same] === b[same]) same++;
  const restIsNear = (fromA: number, fromB: number): boolean =>
    isWithin(edits - 1, a.slice(same + fromA), b.slice(same + fromB));
  const areSwapped = a[same] === b[same + 1] && a[same + 1] === b[same];
  return restIsNear(1, 1) || restIsNear(1, 0) || restIsNear(0, 1) || (areSwapped && restIsNear(2, 2));
}

/** The names that may be offered as a correction of `word`, the nearest first. */
export function nearMisses(word: string, names: Iterable<string>): string[] {
  const near = [...names].filter((name) => isSlipFor(word, name));
  return nearestFirst(word, near);
}

/** The end of an error about a name that is not among `names`. It is empty if none is a near miss. */
export function didYouMean(word: string, names: Iterable<string>): string {
  const [nearest] = nearMisses(word, names);
  return nearest === undefined ? "" : ` (the nearest name is ${quote(nearest)})`;
}
