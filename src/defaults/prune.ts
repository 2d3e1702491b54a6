import { joinByNullness } from "../cty/join.ts";
import { partlyKnownContainer, rebuildMapping, rebuildSequence } from "../cty/rebuild.ts";
import { atAnyDepth, DYNAMIC, shapeOfKind } from "../cty/type.ts";
import { assumeNotNull, hasKnownOrder, mayBeNull, reveal, someValue } from "../cty/unknown.ts";
import { isLiteral, isMapping, sizeOf, stepsOf, type Value } from "../cty/value.ts";

/** What is left of a value if it stays, and whether it does: `undefined` where an unknown decides. */
interface Pruned {
  readonly value: Value;
  readonly stays: boolean | undefined;
}

const mayChangeType = atAnyDepth(({ kind }) => kind === "object" || kind === "tuple" || kind === "dynamic");

/** Removes nulls at every depth and, with `empty`, the containers that are or become empty. */
export function prune(value: Value, empty: boolean): Value {
  const pruned = (present: Value): Value => pruneMember(present, empty).value;
  return value.kind === "unknown" ? joinByNullness(value, (nothing) => nothing, pruned) : pruned(value);
}

function pruneMember(value: Value, empty: boolean): Pruned {
  if (value.kind === "null") return { value, stays: false };
  if (isLiteral(value)) return { value, stays: true };
  if (value.kind === "unknown") {
    const present = reveal(assumeNotNull(value));
    let pruned: Pruned = { value: present, stays: true };
    if (present.kind !== "unknown") pruned = pruneMember(present, empty);
    else if (shapeOfKind(value.type.kind) !== "literal") {
      pruned = { value: someValue(mayChangeType(value.type) ? DYNAMIC : value.type), stays: empty ? undefined : true };
    }
    return mayBeNull(value) && pruned.stays ? { value: pruned.value, stays: undefined } : pruned;
  }
  const kept: [string | number, Value][] = [];
  const possible: Value[] = [];
  let changed = false;
  for (const [step, member] of stepsOf(value)) {
    const pruned = pruneMember(member, empty);
    if (pruned.stays) kept.push([step, pruned.value]);
    else if (pruned.stays === undefined) possible.push(pruned.value);
    changed ||= pruned.value !== member;
  }
  const stays = !empty || kept.length > 0 || (possible.length > 0 ? undefined : false);
  if (!changed && kept.length === sizeOf(value)) return { value, stays };
  const members = kept.map(([, member]) => member);
  if (possible.length > 0) return { value: partlyKnownContainer(value, members, possible), stays };
  if (isMapping(value)) return { value: rebuildMapping(value, new Map(kept as [string, Value][])), stays };
  return { value: rebuildSequence(value, members, hasKnownOrder(value)), stays };
}
