// The option `keep_absent`: a key whose default is a map is not built, at every path or only at some.

import { writtenAs } from "../cty/nodes.ts";
import { rebuildMapping } from "../cty/rebuild.ts";
import { DYNAMIC } from "../cty/type.ts";
import { type Answer, mayHaveShape, reveal, someValue } from "../cty/unknown.ts";
import { type Container, type Entries, isMapping, stepsOf, unknownValue, type Value } from "../cty/value.ts";
import type { Step } from "../errors/trail.ts";
import type { Path } from "../paths/path.ts";
import { PathSet } from "../paths/path-set.ts";
import { EVERY, isMapDefault, type Prototype } from "./prototype.ts";

/** `true` stands for every path. */
export type KeepAbsent = boolean | readonly (Path | "unknown")[];

export function pathsToKeepAbsent(option: KeepAbsent): PathSet {
  if (typeof option !== "boolean") return PathSet.of(option);
  return PathSet.of(option ? [[{ kind: "**" }]] : []);
}

/** Whether a key with this default is left unbuilt. `absent` is the option as it is seen from that key. */
export function staysAbsent(fallback: Value | undefined, { matches }: PathSet): Answer {
  const isMap = matches === "no" ? matches : isMapDefault(fallback);
  return isMap === "yes" ? matches : isMap;
}

/** Many elements share one default, so what follows from it is worked out once for all that the paths treat alike. */
function remembered<Given extends object, Result>(
  work: (given: Given, absent: PathSet) => Result,
): (given: Given, absent: PathSet) => Result {
  const results = new WeakMap<PathSet, WeakMap<Given, Result>>();
  return (given, absent) => {
    const known = results.get(absent) ?? new WeakMap<Given, Result>();
    results.set(absent, known);
    if (!known.has(given)) known.set(given, work(given, absent));
    return known.get(given) as Result;
  };
}

/** The keys that these defaults may add to a map. `absent` is the option as it is seen from that map. */
export const namesToAdd = remembered((defaults: Entries, absent): readonly string[] =>
  [...defaults.keys()].filter(
    (name) => name !== EVERY && staysAbsent(defaults.get(name), absent.inKey(name)) !== "yes",
  ),
);

const countSurelyAdded = remembered(
  (defaults: Entries, absent) =>
    namesToAdd(defaults, absent).filter((name) => staysAbsent(defaults.get(name), absent.inKey(name)) === "no").length,
);

/**
 * The least number of keys that a default for each element adds to the elements, told from their sizes alone. It leaves
 * out the elements that have a default by name too, and those that are no objects, since they may read it differently.
 */
export function leastKeysAdded(
  container: Container,
  { byName, forEach }: Prototype,
  absentAt: (step: Step) => PathSet,
): number {
  if (!forEach || !isMapping(forEach)) return 0;
  let added = 0;
  for (const [step, member] of stepsOf(container)) {
    if (member.kind !== "object" || (typeof step === "string" && byName?.has(step))) continue;
    added += Math.max(0, countSurelyAdded(forEach.entries, absentAt(step)) - member.entries.size);
  }
  return added;
}

const withoutBlocks = remembered((given: Value, absent): Value => {
  const built = reveal(given);
  if (built.kind === "unknown") return unknownValue(DYNAMIC, { notNull: built.refinements.notNull });
  if (!isMapping(built)) return built;
  const entries = new Map<string, Value>();
  for (const [key, member] of built.entries) {
    const stays = staysAbsent(member, absent.inKey(key));
    if (stays === "unknown") return someValue();
    if (stays === "no") entries.set(key, withoutAbsent(member, absent.inKey(key)));
  }
  const isWhole = [...built.entries].every(([key, member]) => entries.get(key) === member);
  return isWhole ? given : writtenAs(rebuildMapping(built, entries), built.written);
});

/** A map that is built from a default, without the blocks inside it that stay absent. A list is data, and stays whole. */
export function withoutAbsent(built: Value, absent: PathSet): Value {
  const mayBeMap = built.kind === "unknown" ? mayHaveShape(built, "mapping") : isMapping(built);
  return mayBeMap && absent.matches !== "yes" && absent.leadsOn ? withoutBlocks(built, absent) : built;
}
