// Reads a default as instructions for the list or map that it meets: which keys get which default, and what each
// element gets. The same default can mean either, depending on that container. `prototypeFor` has the rules.

import { writtenAs } from "../cty/nodes.ts";
import { rebuildMapping } from "../cty/rebuild.ts";
import type { CollectionType, ObjectType } from "../cty/type.ts";
import { atAnyDepth, DYNAMIC, isCollectionType, mapEntries, shapeOfKind, type Type } from "../cty/type.ts";
import { type Answer, answer, holdsForAll, mayBeNull, mayHaveShape, reveal } from "../cty/unknown.ts";
import { type Container, type Entries, isMapping, kindOf, unknownValue, type Value } from "../cty/value.ts";
import type { Step } from "../errors/trail.ts";

export const EVERY = "*";

/** What one default asks of a container's members. */
export interface Prototype {
  readonly byName?: Entries;
  readonly forEach?: Value;
}

/** A container or, where its members are unknown, its type. */
export type Target = Container | CollectionType;

/** Gives `undefined` where an unknown leaves open which keys the default names. */
export function prototypeFor(container: Target, fallback: Value): Prototype | undefined {
  const isSequence = shapeOfKind(container.kind) === "sequence";
  // An unknown default may prove to be a map. In a list that goes to each element, but in a map it may name any key.
  if (fallback.kind === "unknown" && mayHaveShape(fallback, "mapping")) {
    return isSequence ? { forEach: unknownValue() } : undefined;
  }
  // A primitive goes to each element of a list or map. An object has no elements, and a list as a default is only data.
  if (!isMapping(fallback)) {
    const isLiteral = fallback.kind !== "null" && shapeOfKind(kindOf(fallback)) === "literal";
    return isLiteral && container.kind !== "object" ? { forEach: fallback } : {};
  }
  // `"*"` says outright what each element gets. In a map, the keys beside it have defaults of their own.
  const forEach = fallback.entries.get(EVERY);
  if (forEach) return isSequence ? { forEach } : { byName: fallback.entries, forEach };
  // A list has no keys, so a map of defaults can only be meant for each element.
  if (isSequence) return { forEach: fallback };
  // The default names the container's keys, unless that is a typed map of objects, where it may describe each element.
  const elements = container.kind === "map" ? innermost(container.element) : undefined;
  const byKey = elements?.kind === "object" ? namesKeysOfMap(container, elements, fallback.entries) : "yes";
  if (byKey === "unknown") return undefined;
  return byKey === "yes" ? { byName: fallback.entries } : { forEach: fallback };
}

/**
 * Whether a default for a map of objects speaks of the map's keys, rather than of each element's attributes. It does if
 * it names none of those attributes, names a key that the map has, and holds only maps.
 */
function namesKeysOfMap(map: Target, elements: ObjectType, defaults: Entries): Answer {
  const names = [...defaults.keys()];
  if (names.length === 0 || names.some((name) => elements.attributes.has(name))) return "no";
  const isNamed = "entries" in map ? answer(names.some((name) => map.entries.has(name))) : "unknown";
  return holdsForAll([isNamed, holdsForAll(defaults.values(), isMapDefault)], (one) => one);
}

/** Whether a default is a map. A null is none, whatever its type. */
export function isMapDefault(fallback: Value | undefined): Answer {
  if (fallback?.kind !== "unknown") return answer(fallback !== undefined && isMapping(fallback));
  if (!mayHaveShape(fallback, "mapping")) return "no";
  return mayBeNull(fallback) || fallback.type.kind === "dynamic" ? "unknown" : "yes";
}

/** The type of the elements, through any number of lists, sets and maps. */
export function innermost(type: Type | undefined): Type | undefined {
  return type && isCollectionType(type) ? innermost(type.element) : type;
}

/**
 * The defaults for one member, in the order in which they apply. A default for each element adds no key, so a member
 * that is missing gets none until one has named it.
 */
export function defaultsAt(prototypes: readonly Prototype[], step: Step, member?: Value): Value[] {
  const found: Value[] = [];
  for (const { byName, forEach } of prototypes) {
    const named = typeof step === "string" && step !== EVERY ? byName?.get(step) : undefined;
    if (named) found.push(named);
    if (forEach && (member || found.length > 0)) found.push(forEach);
  }
  return found;
}

export function namesIn(prototypes: readonly Prototype[]): string[] {
  const names: string[] = [];
  for (const { byName } of prototypes) for (const name of byName?.keys() ?? []) if (name !== EVERY) names.push(name);
  return names;
}

/** Whether the defaults list the keys that they expect, and this is none of them. `{}` and `"*"` allow every key. */
export function isExtra(prototypes: readonly Prototype[], key: string): boolean {
  const covers = ({ byName, forEach }: Prototype): boolean => !!forEach || byName?.size === 0 || !!byName?.has(key);
  return prototypes.some(({ byName }) => byName) && !prototypes.some(covers);
}

const stripped = new WeakMap<Value, Value>();
const namesEvery = atAnyDepth((type) => type.kind === "object" && type.attributes.has(EVERY));
const mayLoseKeys = atAnyDepth((type) => type.kind === "map" || type.kind === "dynamic" || namesEvery(type));

/** A default as a value in its own right: without its `"*"` entries. Lists are data, and stay as they are. */
export function asValue(fallback: Value): Value {
  const mayChange =
    fallback.kind === "unknown" ? mayHaveShape(fallback, "mapping") && mayLoseKeys(fallback.type) : isMapping(fallback);
  if (!mayChange) return fallback;
  const value = stripped.get(fallback) ?? strip(reveal(fallback));
  stripped.set(fallback, value);
  return value;
}

function strip(fallback: Value): Value {
  if (fallback.kind === "unknown") {
    return unknownValue(namesEvery(fallback.type) ? DYNAMIC : fallback.type, { notNull: fallback.refinements.notNull });
  }
  if (!isMapping(fallback)) return fallback;
  const entries = mapEntries(fallback.entries, asValue);
  const changed = entries.delete(EVERY) || [...entries].some(([key, member]) => member !== fallback.entries.get(key));
  const builtFrom = entries.size === 0 && changed ? "only *" : "keys";
  const written = fallback.written && ({ ...fallback.written, builtFrom } as const);
  return writtenAs(changed ? rebuildMapping(fallback, entries) : fallback, written);
}
