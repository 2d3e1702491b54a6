// Two parents that share an ancestor bring it once, with the first of them. What the second has removed from that
// ancestor would then come back, so it is taken out of the earlier parents here.
//
// @example
// // With "base: {debug: true}" and "safe: {extends: base, debug: '!'}", "extends: [base, safe]" has no debug.

import { writtenAs } from "../cty/nodes.ts";
import { rebuildMapping, rebuildSequence } from "../cty/rebuild.ts";
import { hasKnownOrder } from "../cty/unknown.ts";
import {
  elementTypeOf,
  isContainer,
  isMapping,
  isSequence,
  type Mapping,
  type Sequence,
  unknownValue,
  type Value,
} from "../cty/value.ts";
import { valueDraft } from "../merge/draft.ts";
import { identityOf } from "../merge/lists/identity.ts";
import { hashed } from "../merge/lists/value-index.ts";
import type { Scope } from "../merge/options/scope.ts";

/** What a shared ancestor has at some path, and what a parent that extends it has there. */
interface Change<T = Value> {
  readonly before: T;
  readonly after: T;
}

export function withoutRemoved(value: Value, { before, after }: Change, scope: Scope): Value {
  if (before === after || !isContainer(before) || !isContainer(value) || scope.settings.resolver) return value;
  if (after.kind === "unknown") return unknownValue();
  if (isMapping(value) && isMapping(before) && isMapping(after)) return withoutKeys(value, { before, after }, scope);
  if (isSequence(value) && isSequence(before) && isSequence(after))
    return withoutItems(value, { before, after }, scope);
  return value;
}

function withoutKeys(mapping: Mapping, change: Change<Mapping>, scope: Scope): Value {
  const entries = new Map(mapping.entries);
  for (const [key, before] of change.before.entries) {
    const [member, after] = [entries.get(key), change.after.entries.get(key)];
    if (!after) entries.delete(key);
    else if (member) entries.set(key, withoutRemoved(member, { before, after }, scope.child(key)));
  }
  return writtenAs(rebuildMapping({ kind: mapping.kind, element: elementTypeOf(mapping) }, entries), mapping.written);
}

function withoutItems(list: Sequence, change: Change<Sequence>, scope: Scope): Value {
  const { settings } = scope;
  const strategy = settings.list_merge_strategy;
  if (strategy === "replace" || strategy === "merge_matching") return list;
  const nameOf = (item: Value, position: number): string | undefined => {
    if (strategy === "merge") return String(position);
    const identity = strategy === "merge_by_key" ? identityOf(valueDraft(item, 0), settings) : undefined;
    return identity ? hashed(identity.value).key : hashed(item).key;
  };
  const kept = new Set(change.after.items);
  if (change.before.items.every((item) => kept.has(item))) return list;
  const [befores, afters] = [change.before, change.after].map(
    ({ items }) => new Map(items.map((item, at) => [nameOf(item, at), item])),
  );
  const names = list.items.map(nameOf);
  if (befores?.has(undefined) || afters?.has(undefined) || names.includes(undefined)) return unknownValue();
  const items = list.items.flatMap((item, position) => {
    const [before, after] = [befores?.get(names[position]), afters?.get(names[position])];
    if (!before) return [item];
    return after ? [withoutRemoved(item, { before, after }, scope.element())] : [];
  });
  const origin = { kind: list.kind, element: elementTypeOf(list) };
  return writtenAs(rebuildSequence(origin, { items, ordered: hasKnownOrder(list) }), list.written);
}
