// A default or a parent is written once, and serves the maps of many files. Where it fails for one of them, the slip is
// most often in that map, whose author must not be sent to edit what everyone shares.

import { isMapping, type Value } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import type { Problem } from "../errors/problem.ts";
import { isIdentifier, quote } from "../errors/quote.ts";
import { comparePlaces, describePlace, lineAt } from "../errors/text.ts";
import { saidBy } from "../errors/wording.ts";
import { withRemark } from "./advice.ts";

const PLACES_SHOWN = 5;

/** The innermost of `nodes` for which someone wrote a line, be it only a dash, and how deep it stands. */
function innermostWritten(nodes: readonly Value[]): { readonly written: Written | undefined; readonly depth: number } {
  const depth = nodes.findLastIndex(({ written }) => written && (!written.builtFrom || written.replaces));
  const written = nodes[depth]?.written;
  return { written: written?.replaces ?? written, depth };
}

/** Where a relative reference starts, or for whom a default has built a map that lacks keys, if that is another line. */
export function servedMap(problem: Problem, nodes: readonly Value[]): Written | undefined {
  const own = nodes[problem.path?.length ?? 0]?.written;
  const isReference = problem.code === "relative reference";
  if (!own || !(isReference || (problem.code === "missing keys" && own.builtFrom))) return undefined;
  const { written } = innermostWritten(isReference ? nodes.slice(0, problem.start.length + 1) : nodes);
  return written && (written.text !== own.text || lineAt(written) !== lineAt(own)) ? written : undefined;
}

export function withServedMaps(problem: Problem, served: readonly Written[]): Problem {
  if (served.length === 0) return problem;
  const more = served.length > PLACES_SHOWN ? ` and ${served.length - PLACES_SHOWN} more` : "";
  const places = served.toSorted(comparePlaces).slice(0, PLACES_SHOWN).map(describePlace).join(", ") + more;
  if (problem.code !== "relative reference") return withRemark(problem, `this default has built it for ${places}`);
  const advice = `check there for a missing key or a stray dash; otherwise, ${problem.advice}`;
  return withRemark({ ...problem, advice }, `it starts from the ${served.length > 1 ? "maps" : "map"} at ${places}`);
}

/**
 * A default that holds only `"*"` says what each element gets, but where there is no list it builds `{}`. If that is
 * what was refused, this gives the problem as one of the map that lacks the list.
 */
export function unaskedMap(problem: Problem, nodes: readonly Value[]): (Problem & { place: Written }) | undefined {
  const { path = [], followsPath } = problem;
  const node = nodes[path.length];
  if (node?.written?.builtFrom !== "only *" || !isMapping(node) || node.entries.size > 0) return undefined;
  const { written: place, depth } = innermostWritten(nodes);
  if (!place || problem.code === "extra key") return undefined;
  const below = path.slice(Math.min(depth, path.length - 1)).filter((step) => typeof step === "string");
  const isList = problem.code === "wrong type" && problem.wanted.includes("array");
  const keys = below.map((key) => `${isIdentifier(key) ? key : quote(key)}: `);
  const holding = (value: string): string => keys.join("{") + value + "}".repeat(Math.max(0, keys.length - 1));
  const { written } = node;
  return {
    path,
    followsPath,
    place,
    says: () =>
      `${saidBy(problem)} (nothing is written for it, so the default at ${describePlace(written)} made it {})`,
    advice: isList ? `write ${holding("[]")} here if there are none` : `write ${holding("…")} here, with its content`,
    inCall: "keep_absent stops a default from building a key that no file has",
  };
}
