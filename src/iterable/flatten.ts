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
import { InputError, isRefusal, UnknownResult } from "../errors/errors.ts";
import { type Ancestry, EntryList } from "./entries.ts";
import { type Field, fieldsForDepth, type Level, levelNamed, shapeOfElement, withoutField } from "./fields.ts";
import type { Layout } from "./layout.ts";
import { MAX_LEVELS, tooManyLevels } from "./levels.ts";
import { elementsOf, type NamedElement, type Naming } from "./names.ts";

export interface FlattenOptions extends Omit<Naming, "needsNames"> {
  readonly parents: boolean;
  readonly recursive: boolean;
  readonly expand_lists: boolean;
  readonly require_fields: boolean;
  readonly layout: Layout | undefined;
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
      value.kind === "null"
        ? "use {} or the option enabled = false for no entries"
        : "put it in a list, or decode it if it is YAML or JSON";
    throw new InputError(`value must be a map or a list, not ${describe(value)}; ${advice}`);
  }
}

/** What the error for too large a result blames. */
function causeOfGrowth({ parents, recursive }: FlattenOptions): string {
  if (!parents) return "the names and values that entries repeat";
  const instead = `${recursive ? "for a fixed number of levels, " : ""}use levels with parent_attributes instead`;
  return `copying each parent into every entry, as parents = true does (${instead}),`;
}

/**
 * Flattens nested data into one object, whose keys can serve as resource addresses. This is the function `iterable`.
 *
 * The walk goes depth first. The elements of `value` are the first level, and each field leads from an element to the
 * next level (`fields.ts`). Every element gets a name (`names.ts`), and an element of the last level becomes an entry
 * (`entries.ts`), which is laid out as `layout.ts` has read from the options. An unknown ends the walk, with
 * `UnknownResult`, only where it hides a key or a name. Anywhere else it is carried into the entry.
 *
 * @example
 * // The value { ops = { members = ["ana"] } } and the field "members" give
 * //   { ops-ana = { keys = ["ops", "ana"] } }
 * // and, with levels = ["team", "user"],
 * //   { ops-ana = { team = "ops", user = "ana" } }
 */
export function flatten(value: Value, fields: readonly Field[], options: FlattenOptions): Value {
  const newGrowth = (): Growth => new Growth(causeOfGrowth(options), (scale) => scale.weigh(value));
  // Combinations can multiply a small input past the limit, so they are counted before any entry takes memory.
  if (fields.some((field) => field.length > 1)) {
    try {
      walk(value, fields, options, { growth: newGrowth(), add() {} });
    } catch (error) {
      // The real walk meets this too, unless it finds a mistake in an earlier entry.
      if (!isRefusal(error) && !(error instanceof UnknownResult)) throw error;
    }
  }
  const entries = new EntryList(newGrowth(), options.layout);
  walk(value, fields, options, entries);
  return entries.toValue();
}

function walk(
  value: Value,
  given: readonly Field[],
  options: FlattenOptions,
  entries: Pick<EntryList, "add" | "growth">,
): void {
  const { layout } = options;
  const { growth } = entries;
  const isImplied = layout !== undefined && given.length === 0;
  const fields = isImplied ? fieldsForDepth(layout.levels.length) : given;
  const hasFixedDepth = layout !== undefined || fields.length > 0;
  const namings = (layout?.levels ?? []).map((name): Naming => {
    return { ...options, needsNames: !layout?.keyFormat ? "in keys" : name === null ? "no" : "in entries" };
  });
  const usualNaming: Naming = { ...options, needsNames: "in keys" };

  function addEntry(element: NamedElement, above: Ancestry): void {
    growth.spend(above.weight + textWeight(above.prefix));
    entries.add(element, above);
  }

  /** Goes through the elements of one level. */
  function visit(level: Level, { depth, above: ancestry, further }: Descent): void {
    const container = reveal(level.value);
    if (!isContainer(container)) throw new UnknownResult();
    const above = hasKnownOrder(container) ? ancestry : { ...ancestry, mayCoincide: true };
    const [next, ...rest] = further;
    const repeats = options.recursive && depth >= fields.length - 1;
    const field = fields[repeats ? fields.length - 1 : depth];
    const naming = namings[above.names.length] ?? usualNaming;
    for (const element of elementsOf(container, level.trail, naming)) {
      if (next) {
        // In a combination, the next level is gone through again for each element of this one.
        growth.spend(growth.weigh(next.value));
        visit(next, { depth, above: below(above, element, () => element.value), further: rest });
      } else if (field) followField(element, field, { depth, above, isEntry: repeats });
      else if (hasFixedDepth || isSequence(container) || isLeaf(element.value)) addEntry(element, above);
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
      // A node below the top of a tree is already part of the value of each node above it, so its entry is a copy.
      if (depth >= fields.length) growth.spend(growth.weigh(element.value));
      addEntry(element, above);
    }
    const rules = { require_fields: options.require_fields, mayBeLeaf: isEntry, isImplied };
    const levels = field.map((name) => levelNamed(element, name, rules));
    if (!levels.every((level) => level !== undefined)) return;
    const [first, ...further] = levels;
    const parent = (): Value => withoutField(element.value, field);
    if (first) visit(first, { depth: depth + 1, above: below(above, element, parent), further });
  }

  function below(above: Ancestry, element: NamedElement, asParent: () => Value): Ancestry {
    if (above.names.length >= MAX_LEVELS) throw tooManyLevels("the fields");
    const parent = options.parents ? asParent() : undefined;
    const { name } = element;
    return {
      names: [...above.names, stringValue(name)],
      elements: [...above.elements, element],
      prefix: above.prefix + name + options.separator,
      parents: parent && [...(above.parents ?? []), parent],
      weight: above.weight + 1 + textWeight(name) + (parent ? growth.weigh(parent) : 0),
      mayCoincide: above.mayCoincide,
    };
  }

  const parents = options.parents ? [] : undefined;
  const above = { names: [], elements: [], prefix: "", parents, weight: 0, mayCoincide: false };
  visit({ value: revealAsNotNull(value), trail: undefined }, { depth: 0, above, further: [] });
}
