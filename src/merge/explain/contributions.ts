// Which layers held something at a place.
import { DYNAMIC, memberType } from "../../cty/type.ts";
import { mayBeNull, mayHaveShape, revealAsNotNull } from "../../cty/unknown.ts";
import { isMapping, unknownValue, type Value } from "../../cty/value.ts";
import type { Holder, Source } from "../draft.ts";

/** A holder that is there only if an unknown further up proves to hold it. */
interface PossibleHolder extends Holder {
  readonly doubtful?: boolean;
}

export function heldAtTop(layers: readonly Value[]): PossibleHolder[] {
  return layers.flatMap((value, source) =>
    value.kind === "null" ? [] : [{ source, value, doubtful: mayBeNull(value) }],
  );
}

/** Sorts the members of all holders by key in one pass, so that the time stays linear in the layers. */
export function holdersByKey(holders: readonly PossibleHolder[]): (key: string) => PossibleHolder[] {
  const byKey = new Map<string, PossibleHolder[]>();
  const ofAnyKey: PossibleHolder[] = [];
  for (const holder of holders) {
    const { source } = holder;
    const value = revealAsNotNull(holder.value);
    const doubtful = holder.doubtful || mayBeNull(holder.value);
    // Two are enough to make every answer unknown: at most one of them can be the winner.
    if (value.kind === "unknown" && mayHaveShape(value, "mapping") && ofAnyKey.length < 2) {
      ofAnyKey.push({ source, value: unknownValue(memberType(value.type, "") ?? DYNAMIC), doubtful: true });
    }
    for (const [key, member] of isMapping(value) ? value.entries : []) {
      const held = { source, value: member, doubtful };
      if (!byKey.get(key)?.push(held)) byKey.set(key, [held]);
    }
  }
  return (key) => [...(byKey.get(key) ?? []), ...ofAnyKey];
}

/** The layers that lost to `winner`, ascending, or `undefined` if an unknown leaves that open. */
export function overridden(winner: Source, holders: readonly PossibleHolder[]): number[] | undefined {
  if (typeof winner !== "number") return undefined;
  const losers = new Set<number>();
  for (const { source, doubtful } of holders) {
    if (source === winner) continue;
    if (doubtful || typeof source !== "number") return undefined;
    losers.add(source);
  }
  return [...losers].sort((a, b) => a - b);
}
