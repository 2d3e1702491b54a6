// Walks down the levels of nested data. An unknown ends the walk only where it hides a name.

import { Growth, textWeight } from "../cty/growth.ts";
import { rebuildMapping } from "../cty/rebuild.ts";
import { type Shape, shapeOfKind } from "../cty/type.ts";
import { hasKnownOrder, mayBeNull, reveal, revealAsNotNull } from "../cty/unknown.ts";
import { describe, isMapping, isSequence, kindOf, objectValue, sizeOf, stringValue, type Value } from "../cty/value.ts";
import { InputError, Undecided } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import type { Trail } from "../errors/trail.ts";
import { describeTrail } from "../paths/print.ts";
import { type Ancestry, EntryList } from "./entries.ts";
import { type Element, elementsOf, type Naming } from "./names.ts";

export interface FlattenOptions extends Naming {
  readonly parents: boolean;
  readonly recursive: boolean;
  readonly expand_lists: boolean;
}

const ITSELF = "*";
const NOTHING = objectValue(new Map());

export function checkFlattenable(value: Value): void {
  if (value.kind === "null" || shapeOfKind(kindOf(value)) === "literal") {
    const advice =
      value.kind === "null" ? "use {} for no entries" : "put it in a list, or decode it if it is YAML or JSON";
    throw new InputError(`value must be a map, object, list, set or tuple, not ${describe(value)}; ${advice}`);
  }
}

export function flatten(value: Value, fields: readonly string[], options: FlattenOptions): Value {
  const growth = new Growth("the keys, parents and values that entries repeat", (scale) => scale.weigh(value));
  const entries = new EntryList(growth);

  /** Goes through the elements of one level, having followed `depth` fields. */
  function visit(level: Value, trail: Trail, depth: number, ancestry: Ancestry): void {
    if (!isMapping(level) && !isSequence(level)) throw new Undecided();
    const above = hasKnownOrder(level) ? ancestry : { ...ancestry, mayCoincide: true };
    const repeats = options.recursive && depth >= fields.length - 1;
    const field = fields[repeats ? fields.length - 1 : depth];
    for (const element of elementsOf(level, trail, options)) {
      if (field !== undefined) follow(element, field, repeats, depth, above);
      else if (fields.length > 0 || isSequence(level) || isLeaf(element.value)) entries.add(element, above);
      else visit(reveal(element.value), element.trail, depth, below(above, element, ITSELF));
    }
  }

  function isLeaf(given: Value): boolean {
    const element = reveal(given);
    const shape = shapeOf(element);
    if (shape === "mapping") return isMapping(element) && sizeOf(element) === 0;
    return shape !== "sequence" || !options.expand_lists;
  }

  function follow(element: Element, field: string, isEntry: boolean, depth: number, above: Ancestry): void {
    if (isEntry) {
      if (depth >= fields.length) growth.spend(growth.weigh(element.value));
      entries.add(element, above);
    }
    const trail = field === ITSELF ? element.trail : { parent: element.trail, step: field };
    const next = field === ITSELF ? element.value : attribute(element, field, isEntry);
    const shape = next && shapeOf(next);
    if (!next || shape === undefined) return;
    if (shape !== "literal") visit(reveal(next), trail, depth + 1, below(above, element, field));
    // An unknown literal gives no entries if it proves null, and no result at all if it does not.
    else if (!mayBeNull(next) && !(isEntry && field === ITSELF)) {
      throw new InputError(
        `${describeTrail(trail)} is ${describe(next)}, but the field ${quote(field)} must lead to a mapping or ` +
          "a sequence; put it in a list, make it null, or pass one field fewer",
      );
    }
  }

  function below(above: Ancestry, element: Element, field: string): Ancestry {
    const parent = options.parents ? withoutField(element.value, field) : undefined;
    return {
      names: [...above.names, stringValue(element.name)],
      prefix: above.prefix + element.name + options.separator,
      parents: parent && [...(above.parents ?? []), parent],
      weight: above.weight + 1 + textWeight(element.name) + (parent ? growth.weigh(parent) : 0),
      mayCoincide: above.mayCoincide,
    };
  }

  const top = { names: [], prefix: "", parents: options.parents ? [] : undefined, weight: 0, mayCoincide: false };
  visit(revealAsNotNull(value), undefined, 0, top);
  return entries.toValue();
}

/** `undefined` for null. */
function shapeOf(value: Value): Shape | undefined {
  if (value.kind === "unknown" && value.type.kind === "dynamic") throw new Undecided();
  return value.kind === "null" ? undefined : shapeOfKind(kindOf(value));
}

/** What the element holds in `field`. In a tree, an element that cannot have fields is simply a leaf. */
function attribute({ value, trail }: Element, field: string, mayBeLeaf: boolean): Value | undefined {
  const shape = shapeOf(value);
  if (shape === "mapping") {
    const mapping = revealAsNotNull(value);
    if (!isMapping(mapping)) throw new Undecided();
    return mapping.entries.get(field);
  }
  if (mayBeLeaf || mayBeNull(value)) return undefined;
  throw new InputError(
    `${describeTrail(trail)} is ${describe(value)}, which has no field ${quote(field)}; ` +
      `make it a mapping or null${shape === "sequence" ? ', or follow its elements with the field "*"' : ""}`,
  );
}

function withoutField(element: Value, field: string): Value {
  const mapping = revealAsNotNull(element);
  if (field === ITSELF || !isMapping(mapping)) return NOTHING;
  const entries = new Map(mapping.entries);
  entries.delete(field);
  return rebuildMapping(mapping, entries);
}
