// Which of the names that a schema allows are nearest to one that it refuses. `violations` words every finding, so to
// compare each of many wrong names with each of many right ones would take quadratic time.

import { nearestFirst } from "../../errors/suggest.ts";
import { PROBLEMS_LISTED } from "../../errors/wording.ts";
import { remembering } from "../compile/graph.ts";
import type { RunningCheck } from "./instance.ts";

type Names = ReadonlySet<string> | ReadonlyMap<string, unknown>;

/** A list of up to this many names is always searched whole. */
const FEW_NAMES = 100;
const NEIGHBOURS = 24;

/** The nearest comes first. Where both the names and the check's findings are many, it gives only the likely ones. */
export function nearestNames(word: string, names: Names, { found }: RunningCheck): string[] {
  if (names.size <= FEW_NAMES || found <= PROBLEMS_LISTED) return nearestFirst(word, names.keys());
  return nearestFirst(word, new Set(neighboursIn(names).flatMap((neighboursOf) => neighboursOf(word))));
}

const fromStart = (name: string): string =>
  name
    .slice(0, 100)
    .toLowerCase()
    .replace(/[-_. ]/g, "");
const fromEnd = (name: string): string => [...fromStart(name.slice(-100))].reverse().join("");

/** A slip leaves the start or the end of a name as it was, so what was meant is close by in one of these two orders. */
const neighboursIn = remembering(
  (names: Names) => [fromStart, fromEnd].map((keyOf) => dictionaryOf(names, keyOf)),
  new WeakMap(),
);

function dictionaryOf(names: Names, keyOf: (name: string) => string): (word: string) => string[] {
  const sorted = Array.from(names.keys(), (name) => ({ name, key: keyOf(name) }));
  sorted.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  return (word) => {
    const key = keyOf(word);
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((sorted[middle]?.key ?? "") < key) low = middle + 1;
      else high = middle;
    }
    const start = Math.max(0, Math.min(low - NEIGHBOURS / 2, sorted.length - NEIGHBOURS));
    return sorted.slice(start, start + NEIGHBOURS).map(({ name }) => name);
  };
}
