// The later steps know paths but no files. This follows each problem's path to the value there, and so to the file,
// line and column at which it was written.

import { nodesAlong } from "../cty/nodes.ts";
import type { Value } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import { InputError } from "../errors/errors.ts";
import type { Problem } from "../errors/problem.ts";
import { quoteAll } from "../errors/quote.ts";
import { comparePlaces, type Place } from "../errors/text.ts";
import { formatPath } from "../errors/trail.ts";
import { listedByPlace, PROBLEMS_LISTED, saidBy } from "../errors/wording.ts";
import type { MergeOptions } from "../merge/options/settings.ts";
import { misspeltKeyIn, withAdvice, withRemark } from "./advice.ts";
import { servedMap, unaskedMap, withServedMaps } from "./served-maps.ts";

/** What one edit mends. */
interface Mistake {
  readonly problem: Problem;
  /** The values from the top down to the one at fault, as far as they exist. */
  readonly nodes: readonly Value[];
  readonly place: Place | undefined;
  /** At how many other paths an alias, a default or a reference has caused the same. */
  repeats: number;
  /** The maps that a default or a parent has served in vain, here and at those other paths. */
  readonly served: Set<Written>;
}

/** Fails with the problems, if there are any. Their paths lead into `root`, which was merged with `options`. */
export function failAtPlaces(
  root: Value,
  { kept, count }: { readonly kept: readonly Problem[]; readonly count: number },
  options: MergeOptions,
): void {
  if (count === 0) return;
  const mistakes = gather(root, joinMissingKeys(kept)).sort((a, b) => comparePlaces(a.place, b.place));
  const shown = mistakes.slice(0, PROBLEMS_LISTED).map((mistake) => explain(mistake, options));
  throw new InputError(listedByPlace(shown, mistakes.length + count - kept.length));
}

/** The keys that one map lacks become one problem. */
function joinMissingKeys(problems: readonly Problem[]): Problem[] {
  const joined: Problem[] = [];
  const byMap = new Map<string, { readonly position: number; readonly keys: string[]; readonly says: string }>();
  for (const problem of problems) {
    const path = problem.code === "missing keys" ? formatPath(problem.path ?? []) : "";
    const lack = byMap.get(path);
    if (problem.code !== "missing keys") joined.push(problem);
    else if (!lack) {
      const keys = [...problem.keys];
      byMap.set(path, {
        position: joined.push({ ...problem, keys, rule: undefined }) - 1,
        keys,
        says: saidBy(problem),
      });
    } else {
      const { keys, position } = lack;
      keys.push(...problem.keys);
      // The same words for another key are the schema's own, and cover both.
      if (saidBy(problem) === lack.says) {
        joined[position] = { ...problem, keys, advice: `add ${quoteAll(keys)}`, rule: undefined };
        continue;
      }
      const says = (): string => `lacks the required keys ${quoteAll([...new Set(keys)])}`;
      joined[position] = { ...problem, keys, says, followsPath: true, rule: undefined };
    }
  }
  return joined;
}

/** Problems are one mistake if they say the same of a value that was written once. */
function gather(root: Value, problems: readonly Problem[]): Mistake[] {
  const mistakes: Mistake[] = [];
  const firstAt = new Map<Written, Mistake>();
  /** Only where a value has several problems, since it takes their words to compare them. */
  const allAt = new Map<Written, Map<unknown, Mistake>>();

  function twinOf(mistake: Mistake, written: Written): Mistake {
    const first = firstAt.get(written);
    if (!first) firstAt.set(written, mistake);
    if (!first) return mistake;
    const known = allAt.get(written) ?? new Map<unknown, Mistake>([[saidBy(first.problem), first]]);
    if (first.problem.rule) known.set(first.problem.rule, first);
    const { problem } = mistake;
    const twin = (problem.rule ? known.get(problem.rule) : undefined) ?? known.get(saidBy(problem)) ?? mistake;
    if (twin === mistake) known.set(saidBy(problem), mistake);
    allAt.set(written, problem.rule ? known.set(problem.rule, twin) : known);
    return twin;
  }

  for (const problem of problems) {
    const { path = [] } = problem;
    const nodes = nodesAlong(root, path);
    const unasked = unaskedMap(problem, nodes);
    const written = unasked?.place ?? nodes[path.length]?.written;
    const place = unasked?.place ?? problem.place ?? misspeltElsewhere(problem, nodes) ?? placeOf(nodes);
    const mistake = { problem: unasked ?? problem, nodes, place, repeats: 0, served: new Set<Written>() };
    const twin = written && !written.text.isValueLayer ? twinOf(mistake, written) : mistake;
    if (twin === mistake) mistakes.push(mistake);
    else twin.repeats++;
    const served = unasked ? undefined : servedMap(problem, nodes);
    if (served) twin.served.add(served);
  }
  return mistakes;
}

/**
 * What came from a variable, or from a default of the schema, was written in no layer, and goes by the nearest place
 * above it. An unknown that several layers went into has no one place.
 */
function placeOf(nodes: readonly Value[]): Place | undefined {
  const last = nodes.at(-1);
  return last?.kind === "unknown" ? last.written : nodes.findLast((node) => node.written)?.written;
}

/** A missing key goes by the last layer of its map, unless another file has misspelt it. */
function misspeltElsewhere(problem: Problem, nodes: readonly Value[]): Place | undefined {
  const map = nodes[problem.path?.length ?? 0];
  const written = map && problem.code === "missing keys" ? misspeltKeyIn(map, problem)?.written : undefined;
  return written?.text === map?.written?.text ? undefined : written;
}

function explain({ problem, nodes, place, repeats, served }: Mistake, options: MergeOptions): Problem {
  const advised = withServedMaps(withAdvice({ ...problem, place }, { nodes, options }), [...served]);
  if (repeats === 0) return advised;
  return withRemark(advised, `the same line causes this at ${repeats} more ${repeats === 1 ? "path" : "paths"}`);
}
