// Recognises the parts of a script's result among the nodes that the script was given.

import { equalityKey } from "../cty/equality.ts";
import { numberKey } from "../cty/number.ts";
import { sortedEntries } from "../cty/text.ts";
import { isContainer, isMapping, isSequence, type Sequence, stepsOf, type Value } from "../cty/value.ts";
import { ordinaryAtTop } from "../text/ordinary.ts";

/** Gives the same number to values that look alike to a script. Each part of a value is looked at once. */
export class Fingerprints {
  private readonly numbers = new Map<string, number>();
  private readonly known = new Map<Value, number>();

  of(node: Value): number {
    const print = this.known.get(node) ?? this.numbered(this.describe(ordinaryAtTop(node)));
    this.known.set(node, print);
    return print;
  }

  /** The number of a chain of keys, from that of the chain before its last key. The empty chain has 0. */
  ofKeys(before: number, key: string): number {
    return this.numbered(`.${before} ${key}`);
  }

  private describe(value: Value): string {
    if (isSequence(value)) return `[${value.items.map((item) => this.of(item))}`;
    if (isMapping(value)) {
      return `{${sortedEntries(value.entries).map(([key, member]) => `${this.ofKeys(0, key)}:${this.of(member)}`)}`;
    }
    if (value.kind !== "number") return equalityKey(value) ?? "?";
    // A script holds a large whole number exactly, but any other as a double.
    const double = Number(value.value);
    return `#${Math.abs(double) >= 2 ** 53 && isWhole(numberKey(value.value)) ? numberKey(value.value) : double}`;
  }

  private numbered(text: string): number {
    const number = this.numbers.get(text) ?? this.numbers.size + 1;
    this.numbers.set(text, number);
    return number;
  }
}

/** Whether a `numberKey` is that of a whole number. Such a key is plain digits, or `.digits` with an exponent. */
function isWhole(key: string): boolean {
  const [, digits, exponent] = /^-?\.(\d+)e(\d+)$/.exec(key) ?? [];
  return digits === undefined ? !key.includes(".") : digits.length <= Number(exponent);
}

/** For each item of a script's list, the items of the `lists` that it may have come from, the likeliest last. */
export function matchItems(items: readonly Value[], lists: readonly Sequence[], prints: Fingerprints): Value[][] {
  const wanted = new Set(items.map((item) => prints.of(item)));
  // Where equal items compete, those of a list that came back whole are taken first.
  const cameBackWhole = (list: Sequence): boolean => list.items.every((item) => wanted.has(prints.of(item)));
  const ordered = [...lists.filter(cameBackWhole), ...lists.filter((list) => !cameBackWhole(list))];
  const equal = new Map<number, { readonly nodes: Value[]; taken: number }>();
  for (const node of ordered.flatMap((list) => list.items)) {
    const group = equal.get(prints.of(node)) ?? { nodes: [], taken: 0 };
    equal.set(prints.of(node), group);
    group.nodes.push(node);
  }
  const namers = lists.map((list) => itemsByMember(list, prints));
  return items.map((item) => {
    const group = equal.get(prints.of(item));
    if (group) return [group.nodes[group.taken++ % group.nodes.length] as Value];
    return namers.flatMap((named) => mostNamed(item, named, prints) ?? []);
  });
}

function memberNames(item: Value, prints: Fingerprints): string[] {
  return isContainer(item) ? Array.from(stepsOf(item), ([step, member]) => `${prints.of(member)} ${step}`) : [];
}

/**
 * The items by each member that only one of them has, such as a name. Such a member still identifies its item after the
 * script has changed the others.
 */
function itemsByMember({ items }: Sequence, prints: Fingerprints): Map<string, Value | undefined> {
  const named = new Map<string, Value | undefined>();
  for (const item of items) {
    for (const name of memberNames(item, prints)) named.set(name, named.has(name) ? undefined : item);
  }
  return named;
}

/** The item with which this one shares the most identifying members. */
function mostNamed(
  item: Value,
  named: ReadonlyMap<string, Value | undefined>,
  prints: Fingerprints,
): Value | undefined {
  const votes = new Map<Value, number>();
  for (const name of memberNames(item, prints)) {
    const origin = named.get(name);
    if (origin) votes.set(origin, (votes.get(origin) ?? 0) + 1);
  }
  return [...votes].sort(([, a], [, b]) => b - a)[0]?.[0];
}
