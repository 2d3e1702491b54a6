// Walks down the levels of nested data. An unknown ends the walk only where it hides a name.

import { Growth, textWeight } from "../cty/growth.ts";
import { shapeOfKind } from "../cty/type.ts";
import { hasKnownOrder, reveal, revealAsNotNull } from "../cty/unknown.ts";
import {
  describe,
  isContainer,
  isMapping,
  isSequence,
  kindOf,
  objectValue,
  sizeOf,
  stringValue,
  type Value,
} from "../cty/value.ts";
import { InputError, Undecided } from "../errors/errors.ts";
import { MAX_DEPTH, tooDeep } from "../errors/limits.ts";
import { type Ancestry, EntryList } from "./entries.ts";
import type { Field, Level } from "./fields.ts";
import { levelNamed, shapeOfElement, withoutField } from "./fields.ts";
import type { NamedElement } from "./names.ts";
import { elementsOf, type Naming } from "./names.ts";

export interface FlattenOptions extends Naming {
  readonly parents: boolean;
  readonly recursive: boolean;
  readonly expand_lists: boolean;
  readonly require_fields: boolean;
}

/** How far the walk has come. */
interface Descent {
  /** The number of fields that have been followed. */
  readonly depth: number;
  readonly above: Ancestry;
  /** The levels that the same field has yet to add, for every element of this one. */
  readonly further: readonly Level[];
}

export function checkFlattenable(value: Value): void {
  if (value.kind === "null" || shapeOfKind(kindOf(value)) === "literal") {
    const advice =
      value.kind === "null" ? "use {} for no entries" : "put it in a list, or decode it if it is YAML or JSON";
    throw new InputError(`value must be a map, object, list, set or tuple, not ${describe(value)}; ${advice}`);
  }
}

export function flatten(value: Value, fields: readonly Field[], options: FlattenOptions): Value {
  const growth = new Growth("the keys, parents and values that entries repeat", (scale) => scale.weigh(value));
  const entries = new EntryList(growth, options.separator);

  /** Goes through the elements of one level. */
  function visit(level: Level, { depth, above: ancestry, further }: Descent): void {
    const container = reveal(level.value);
    if (!isContainer(container)) throw new Undecided();
    const above = hasKnownOrder(container) ? ancestry : { ...ancestry, mayCoincide: true };
    const [next, ...rest] = further;
    const repeats = options.recursive && depth >= fields.length - 1;
    const field = fields[repeats ? fields.length - 1 : depth];
    for (const element of elementsOf(container, level.trail, options)) {
      if (next) {
        growth.spend(growth.weigh(next.value));
        visit(next, { depth, above: below(above, element, () => element.value), further: rest });
      } else if (field) followField(element, field, { depth, above, isEntry: repeats });
      else if (fields.length > 0 || isSequence(container) || isLeaf(element.value)) entries.add(element, above);
      else visit(element, { depth, above: below(above, element, () => objectValue(new Map())), further });
    }
  }

  function isLeaf(given: Value): boolean {
    const element = reveal(given);
    const shape = shapeOfElement(element);
    if (shape === "mapping") return isMapping(element) && sizeOf(element) === 0;
    return shape !== "sequence" || !options.expand_lists;
  }

  function followField(
    element: NamedElement,
    field: Field,
    { depth, above, isEntry }: Omit<Descent, "further"> & { readonly isEntry: boolean },
  ): void {
    if (isEntry) {
      if (depth >= fields.length) growth.spend(growth.weigh(element.value));
      entries.add(element, above);
    }
    const rules = { require_fields: options.require_fields, mayBeLeaf: isEntry };
    const levels = field.map((name) => levelNamed(element, name, rules));
    if (!levels.every((level) => level !== undefined)) return;
    const [first, ...further] = levels;
    const parent = (): Value => withoutField(element.value, field);
    if (first) visit(first, { depth: depth + 1, above: below(above, element, parent), further });
  }

  function below(above: Ancestry, element: NamedElement, asParent: () => Value): Ancestry {
    if (above.names.length >= 2 * MAX_DEPTH) throw tooDeep("what the fields lead to");
    const parent = options.parents ? asParent() : undefined;
    const name = entries.nameOf(element);
    return {
      names: [...above.names, stringValue(name)],
      parts: [...above.parts, ...element.parts],
      prefix: above.prefix + name + options.separator,
      parents: parent && [...(above.parents ?? []), parent],
      weight: above.weight + 1 + textWeight(name) + (parent ? growth.weigh(parent) : 0),
      mayCoincide: above.mayCoincide,
    };
  }

  const parents = options.parents ? [] : undefined;
  const above = { names: [], parts: [], prefix: "", parents, weight: 0, mayCoincide: false };
  visit({ value: revealAsNotNull(value), trail: undefined }, { depth: 0, above, further: [] });
  return entries.toValue();
}
