import { joinByNullness } from "../cty/join.ts";
import { partlyKnownContainer, rebuildMapping, rebuildSequence } from "../cty/rebuild.ts";
import { atAnyDepth, DYNAMIC, shapeOfKind } from "../cty/type.ts";
import { type Answer, hasKnownOrder, mayBeNull, revealAsNotNull, someValue } from "../cty/unknown.ts";
import { type Container, isLiteral, isMapping, sizeOf, stepsOf, type Value } from "../cty/value.ts";

/** What is left of a value if it stays, and whether it does. */
interface Pruned {
  readonly value: Value;
  readonly stays: Answer;
}

const mayChangeType = atAnyDepth(({ kind }) => kind === "object" || kind === "tuple" || kind === "dynamic");

export interface PruneOptions {
  /** Whether the containers that are or become empty go too. */
  readonly empty: boolean;
}

/**
 * Removes the nulls at every depth. This is the function `prune`.
 *
 * It works from the inside out, so that with `empty` a container goes once its last member has gone. A container with
 * an unknown member that may prove null becomes unknown itself, since its keys or its length depend on that member.
 *
 * @example
 * // { a = null, b = { c = null }, d = 0 } gives { b = {}, d = 0 }, and with `empty` it gives { d = 0 }.
 */
export function pruneNulls(value: Value, options: PruneOptions): Value {
  const pruned = (present: Value): Value => pruneMember(present, options).value;
  return value.kind === "unknown" ? joinByNullness(value, (nothing) => nothing, pruned) : pruned(value);
}

function pruneMember(value: Value, options: PruneOptions): Pruned {
  if (value.kind === "null") return { value, stays: "no" };
  if (isLiteral(value)) return { value, stays: "yes" };
  if (value.kind !== "unknown") return pruneContainer(value, options);
  const pruned = pruneUnknown(revealAsNotNull(value), options);
  return mayBeNull(value) && pruned.stays === "yes" ? { value: pruned.value, stays: "unknown" } : pruned;
}

function pruneUnknown(present: Value, options: PruneOptions): Pruned {
  if (present.kind !== "unknown") return pruneMember(present, options);
  if (shapeOfKind(present.type.kind) === "literal") return { value: present, stays: "yes" };
  const type = mayChangeType(present.type) ? DYNAMIC : present.type;
  return { value: someValue(type), stays: options.empty ? "unknown" : "yes" };
}

function pruneContainer(value: Container, options: PruneOptions): Pruned {
  const kept: [string | number, Value][] = [];
  const possible: Value[] = [];
  let changed = false;
  for (const [step, member] of stepsOf(value)) {
    const pruned = pruneMember(member, options);
    if (pruned.stays === "yes") kept.push([step, pruned.value]);
    else if (pruned.stays === "unknown") possible.push(pruned.value);
    changed ||= pruned.value !== member;
  }
  let stays: Answer = "yes";
  if (options.empty && kept.length === 0) stays = possible.length > 0 ? "unknown" : "no";
  if (!changed && kept.length === sizeOf(value)) return { value, stays };
  const items = kept.map(([, member]) => member);
  if (possible.length > 0) return { value: partlyKnownContainer(value, items, possible), stays };
  if (isMapping(value)) return { value: rebuildMapping(value, new Map(kept as [string, Value][])), stays };
  return { value: rebuildSequence(value, { items, ordered: hasKnownOrder(value) }), stays };
}
