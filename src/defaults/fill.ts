import { collect, convert } from "../cty/convert/convert.ts";
import { Growth, textWeight } from "../cty/growth.ts";
import { joinByNullness, joinOutcomes } from "../cty/join.ts";
import { mapMembers, rebuildMapping } from "../cty/rebuild.ts";
import {
  type CollectionType,
  DYNAMIC,
  hasDynamic,
  hasObject,
  isCollectionType,
  mapEntries,
  shapeOfKind,
  type Type,
  typesEqual,
} from "../cty/type.ts";
import { assumeNotNull, hasCertainType, mayHaveShape, reveal, someValue } from "../cty/unknown.ts";
import type { Container } from "../cty/value.ts";
import {
  isLiteral,
  isMapping,
  type Mapping,
  mapValue,
  type NullValue,
  nullValue,
  objectValue,
  type Sequence,
  typeOf,
  type UnknownValue,
  unknownValue,
  type Value,
} from "../cty/value.ts";
import { InputError, isRefusal } from "../errors/errors.ts";
import { Problems } from "../errors/problem.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Trail } from "../errors/trail.ts";
import { describeTrail } from "../errors/trail.ts";
import { listedByPath } from "../errors/wording.ts";
import { AmbiguousDefault, refuseIfAmbiguous } from "./ambiguous.ts";
import {
  asValue,
  defaultsAt,
  EVERY,
  innermost,
  isExtra,
  isMapDefault,
  leastKeysAdded,
  namesIn,
  type Prototype,
  prototypeFor,
  type Target,
} from "./prototype.ts";

export interface FillOptions {
  readonly fill_nulls: boolean;
  readonly create_objects: boolean;
  readonly keep_absent: boolean;
  readonly extra_attributes: "keep" | "drop" | "error";
}

interface Filling extends FillOptions {
  readonly growth: Growth;
}

/**
 * Fills in what is null or missing in `value`. This is the function `defaults`.
 *
 * It walks down the value and the defaults together. At each list or map, `prototype.ts` reads the default as one for
 * certain keys, one for each element, or both. So several defaults can apply at one place, by name and through `"*"`.
 * Each place gets them as a list, the most specific first, and a key is extra only if none of them expects it.
 * Where an unknown may prove null, both outcomes are worked out and joined.
 *
 * @example
 * // The value { web = { port = 80 }, api = {} } and the defaults { "*" = { port = 443 } } give
 * //   { web = { port = 80 }, api = { port = 443 } }
 */
export function fillDefaults(value: Value, defaults: Value, options: FillOptions): Value {
  const growth = new Growth("the defaults", (scale) => scale.weigh(value) + scale.weigh(defaults));
  return fill(value, [defaults], { ...options, growth }, undefined);
}

/** `value` is `undefined` for a missing key. `given` has the defaults for this place, the most specific first. */
function fill(value: Value | undefined, given: readonly Value[], how: Filling, trail: Trail): Value {
  if (value && (given.length === 0 || isLiteral(value) || (value.kind === "null" && !how.fill_nulls))) return value;
  if (how.keep_absent && value?.kind === "null") {
    const [first = nullValue(), ...rest] = given;
    const isMap = isMapDefault(first);
    if (isMap === "yes") return value;
    if (isMap === "unknown" && first.kind === "unknown") {
      if (hasDynamic(first.type)) return unknownValue();
      // The default is either a map, which leaves the null alone, or null itself, which leaves it to the others.
      return joinOutcomes([() => value, () => fill(value, [nullValue(first.type), ...rest], how, trail)]);
    }
  }
  if (!value || (value.kind === "null" && value.type.kind === "dynamic")) return fillAbsent(given, how, trail);
  if (value.kind === "unknown") return fillUnknown(value, given, how, trail);
  const defaults = given.map(reveal);
  // An unknown default that may prove null is tried both ways, one such default at a time.
  const open = defaults.findIndex((one) => hingesOnNullness(one, value));
  if (open >= 0) {
    how.growth.spend(defaults.length);
    const assumed = [assumeNotNull(defaults[open] as UnknownValue), nullValue()];
    return joinOutcomes(assumed.map((one) => () => fill(value, defaults.with(open, one), how, trail)));
  }
  return value.kind === "null"
    ? fillTypedNull(value, defaults, how, trail)
    : fillContainer(value, defaults, how, trail);
}

/** Whether the default is an unknown that may be null, so that the result must be worked out with and without it. */
function hingesOnNullness(fallback: Value, value: Value): boolean {
  if (fallback.kind !== "unknown" || fallback.refinements.notNull) return false;
  const { kind } = fallback.type;
  if (value.kind === "null") return kind !== "dynamic";
  return kind === "object" || (shapeOfKind(kind) === "literal" && value.kind !== "object");
}

/**
 * The first default takes the place of what is absent, and the others then fill that in. Its keys come from the
 * defaults and not from the user's data, so none of them counts as extra.
 */
function fillAbsent(defaults: readonly Value[], how: Filling, trail: Trail): Value {
  const value = defaultAsValue(defaults[0] ?? nullValue(), how);
  return defaults.length <= 1
    ? value
    : fill(value, defaults.slice(1), value.kind === "null" ? how : lenient(how), trail);
}

function defaultAsValue(first: Value, how: Filling): Value {
  let value = asValue(first);
  if (!how.create_objects && isMapping(reveal(first))) value = nullValue();
  else if (!how.create_objects && first.kind === "unknown" && mayHaveShape(first, "mapping")) value = unknownValue();
  how.growth.spend(how.growth.weigh(value));
  return value;
}

/**
 * For filling what the defaults themselves have built. Its keys are not the user's, so none of them counts as extra.
 */
function lenient(how: Filling): Filling {
  return { ...how, extra_attributes: "keep" };
}

/**
 * A null that has a type, such as an unset optional attribute, tells what to build. A null collection or object is
 * built with null members, which are then filled in. For any other null, the default is converted to its type.
 */
function fillTypedNull(value: NullValue, [first, ...rest]: readonly Value[], how: Filling, trail: Trail): Value {
  const { type } = value;
  if (!first || first.kind === "null") return fill(value, rest, how, trail);
  if (first.kind === "unknown" && mayHaveShape(first, "mapping")) {
    // An object that is built gains the keys that only its defaults have.
    return fill(unknownValue(hasObject(type) || hasDynamic(type) ? DYNAMIC : type), rest, lenient(how), trail);
  }
  const prototype = isCollectionType(type) ? prototypeFor(emptyCollection(type), first) : {};
  const isForEach = prototype?.forEach !== undefined;
  const buildsMapping = isForEach ? type.kind === "map" : isMapping(first);
  if (buildsMapping && !how.create_objects) return fill(value, rest, how, trail);
  const building = how.extra_attributes === "error" ? lenient(how) : how;
  if (isForEach && isCollectionType(type)) {
    const names = namesIn([prototype]);
    return fill(
      collect(
        type,
        names,
        names.map(() => nullValue(type.element)),
      ),
      [first, ...rest],
      building,
      trail,
    );
  }
  if (type.kind === "object" && isMapping(first)) {
    const byName = new Map(first.entries);
    const coversAll = byName.delete(EVERY);
    how.growth.spend(type.attributes.size);
    const blank = objectValue(mapEntries(type.attributes, (attribute) => nullValue(attribute)));
    return fill(blank, [objectValue(byName), ...rest], coversAll ? lenient(how) : building, trail);
  }
  return fill(convertDefault(first, type, how, trail), rest, lenient(how), trail);
}

function emptyCollection({ kind, element }: CollectionType): Container {
  return kind === "map" ? mapValue(element, new Map()) : { kind, element, items: [] };
}

function convertDefault(fallback: Value, type: Type, { growth }: Filling, trail: Trail): Value {
  const problems = new Problems();
  growth.spend(growth.weigh(fallback));
  const converted = convert(asValue(fallback), type, { problems }, trail);
  if (problems.count === 0) return converted;
  const failure = "a default must convert to the type of the null that it fills, but does not";
  throw new InputError(listedByPath(failure, problems.kept, problems.count), { parameter: "defaults" });
}

function prototypesFor(container: Target, defaults: readonly Value[]): Prototype[] | undefined {
  const prototypes = defaults.map((one) => prototypeFor(container, one));
  return prototypes.every((one) => one !== undefined) ? prototypes : undefined;
}

function fillContainer(value: Mapping | Sequence, defaults: readonly Value[], how: Filling, parent: Trail): Value {
  const prototypes = prototypesFor(value, defaults);
  // A map of objects reads a default differently from other maps, so nothing can be said while its type is unknown.
  const mayHoldObjects = value.kind === "map" && innermost(value.element)?.kind === "dynamic" && !hasCertainType(value);
  if (!prototypes || mayHoldObjects) return someValue();
  // These defaults go to each element as they are, although no "*" says so.
  const handedDown = defaults.filter((one, index) => prototypes[index]?.forEach === one);
  for (const one of handedDown) refuseIfAmbiguous(value, one, parent);
  // Two million entries take about 600 MB to build, so a call that is sure to pass the limit is refused before that.
  const [only, another] = prototypes;
  if (only && !another && !how.keep_absent) how.growth.foresee(leastKeysAdded(value, only));
  try {
    return fillMembers(value, prototypes, how, parent);
  } catch (error) {
    throw error instanceof AmbiguousDefault && handedDown.includes(error.fallback) ? error.fromFurtherOut() : error;
  }
}

function fillMembers(value: Mapping | Sequence, prototypes: readonly Prototype[], how: Filling, parent: Trail): Value {
  const fillMember = (member: Value | undefined, step: string | number): Value =>
    fill(member, defaultsAt(prototypes, step, member), how, { parent, step });
  if (!isMapping(value)) return mapMembers(value, fillMember);
  const entries = new Map<string, Value>();
  let changed = false;
  for (const [key, member] of value.entries) {
    const extra = how.extra_attributes !== "keep" && isExtra(prototypes, key);
    if (extra && how.extra_attributes === "error") throw unexpected(key, prototypes, parent);
    if (!extra) entries.set(key, fillMember(member, key));
    changed ||= entries.get(key) !== member;
  }

  // A missing key usually has one default. It is used directly, since a list of one for each key costs much memory.
  const onlyDefaults = prototypes.length === 1 && !prototypes[0]?.forEach ? prototypes[0]?.byName : undefined;
  for (const name of namesIn(prototypes)) {
    if (entries.has(name)) continue;
    const only = onlyDefaults?.get(name);
    how.growth.spend(textWeight(name));
    const staysMissing = how.keep_absent ? isMapDefault(only ?? defaultsAt(prototypes, name, undefined)[0]) : "no";
    if (staysMissing === "unknown") return someValue();
    if (staysMissing === "yes") continue;
    entries.set(name, only ? defaultAsValue(only, how) : fillMember(undefined, name));
    changed = true;
  }
  return changed ? rebuildMapping(value, entries) : value;
}

function unexpected(step: string, prototypes: readonly Prototype[], parent: Trail): InputError {
  return new InputError(
    `${describeTrail({ parent, step })} is not among the defaults${didYouMean(step, namesIn(prototypes))}; ` +
      "correct it, or name it in the defaults, with null if it has no default",
    { parameter: "value" },
  );
}

function fillUnknown(value: UnknownValue, defaults: readonly Value[], how: Filling, trail: Trail): Value {
  const { type } = value;
  if (defaults.every(({ kind }) => kind === "null") && !hasDynamic(type)) return value;
  if (hasDynamic(type) && reveal(value) === value) return unknownValue();
  return joinByNullness(
    value,
    (nothing) => fill(nothing, defaults, how, trail),
    (present) => {
      if (isCollectionType(type)) return fillUnknownCollection(present, type, defaults, how);
      return reveal(present) === present ? present : fill(reveal(present), defaults, how, trail);
    },
  );
}

/**
 * Fills in a collection whose members are unknown. It keeps its type only if every member that it could have, or gain
 * from the defaults, still has the element type afterwards.
 */
function fillUnknownCollection(
  value: UnknownValue,
  type: CollectionType,
  defaults: readonly Value[],
  how: Filling,
): Value {
  const prototypes = prototypesFor(type, defaults.map(reveal));
  if (!prototypes) return someValue();
  if (prototypes.every(({ byName, forEach }) => !byName && !forEach)) return value;
  const fits = (member: Value | undefined, step: string | number): boolean =>
    typesEqual(typeOf(fill(member, defaultsAt(prototypes, step, member), how, undefined)), type.element);
  try {
    const names = namesIn(prototypes);
    const stable = [0, ...names].every((step) => fits(unknownValue(type.element), step));
    return someValue(stable && names.every((name) => fits(undefined, name)) ? type : DYNAMIC);
  } catch (error) {
    // The error is about a member that the unknown collection may not have, so it must wait until apply.
    if (isRefusal(error)) return someValue();
    throw error;
  }
}
