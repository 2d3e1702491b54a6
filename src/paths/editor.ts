// Edits a value many times at the cost of the edits alone. A container is copied when it is first written to, changed
// in place from then on, and given its right type only when it is read out.

import { rebuildMapping, rebuildSequence } from "../cty/rebuild.ts";
import { mapEntries } from "../cty/type.ts";
import { hasKnownOrder } from "../cty/unknown.ts";
import type { Container, Value } from "../cty/value.ts";
import { isContainer, isMapping, mapValue, objectValue, tupleValue } from "../cty/value.ts";
import type { Step } from "../errors/trail.ts";

/** What stands in a member's place after an edit: nothing, one value or, in a sequence, an insertion before it. */
export type Replacement = readonly Value[];

export class Editor {
  /** The copies, whose `element` types may be out of date. */
  private readonly owned = new Set<Value>();

  /** `container` with these members replaced or added. Positions are those from before the edit, ascending. */
  write(container: Container, changes: readonly (readonly [Step, Replacement])[]): Value {
    if (changes.length === 0) return container;
    const own = this.own(container);
    if (isMapping(own)) {
      const entries = own.entries as Map<string, Value>;
      for (const [step, [value]] of changes) {
        if (value) entries.set(String(step), value);
        else entries.delete(String(step));
      }
      return own;
    }
    replaceItems(own.items as Value[], changes);
    if (own.kind !== "set") return own;
    // The next edit must find a set in its order, and without repeats.
    const items = own.items.map((item) => this.read(item));
    return rebuildSequence(own, { items, ordered: hasKnownOrder(container) });
  }

  /** The value as it stands, with its right type, and safe from further edits. */
  read(value: Value): Value {
    if (!this.owned.has(value) || !isContainer(value)) return value;
    const read = (member: Value): Value => this.read(member);
    if (isMapping(value)) return rebuildMapping(value, mapEntries(value.entries, read));
    return rebuildSequence(value, { items: value.items.map(read), ordered: true });
  }

  private own(container: Container): Container {
    if (this.owned.has(container)) return container;
    let copy: Container;
    if (container.kind === "object") copy = objectValue(new Map(container.entries));
    else if (container.kind === "tuple") copy = tupleValue([...container.items]);
    else if (container.kind === "map") copy = mapValue(container.element, new Map(container.entries));
    else copy = { ...container, items: [...container.items] };
    this.owned.add(copy);
    return copy;
  }
}

function replaceItems(items: Value[], changes: readonly (readonly [Step, Replacement])[]): void {
  const [first] = changes;
  if (first && changes.length === 1) {
    items.splice(Number(first[0]), 1, ...first[1]);
    return;
  }
  const replacements = new Map(changes);
  const before = items.splice(0);
  for (const [position, item] of before.entries()) items.push(...(replacements.get(position) ?? [item]));
}
