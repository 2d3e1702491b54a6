import { collect, convert } from "../cty/convert/convert.ts";
import { Growth, textWeight } from "../cty/growth.ts";
import { joinByNullness, joinOutcomes } from "../cty/join.ts";
import { nodesAlong, writtenAs } from "../cty/nodes.ts";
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
  type Literal,
  type Mapping,
  mapValue,
  memberAt,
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
import { describeTrail, type Step, stepsOfTrail, type Trail } from "../errors/trail.ts";
import { listedByPath } from "../errors/wording.ts";
import type { PathSet } from "../paths/path-set.ts";
import {
  type KeepAbsent,
  leastKeysAdded,
  namesToAdd,
  pathsToKeepAbsent,
  staysAbsent,
  withoutAbsent,
} from "./absent.ts";
import { AmbiguousDefault, refuseIfAmbiguous } from "./ambiguous.ts";
import {
  asValue,
  defaultsAt,
  EVERY,
  innermost,
  isExtra,
  namesIn,
  type Prototype,
  prototypeFor,
  type Target,
} from "./prototype.ts";

export interface FillOptions {
  readonly fill_nulls: boolean;
  readonly create_objects: boolean;
  readonly keep_absent: KeepAbsent;
  readonly extra_attributes: "keep" | "drop" | "error";
}

interface Filling extends FillOptions {
  readonly growth: Growth;
  /** `keep_absent`, as it is seen from the place that is being filled. */
  readonly absent: PathSet;
}

/**
 * Fills in what is null or missing in `value`. This is the function `defaults`.
 *
 * It walks down the value and the defaults together. At each list or map, `prototype.ts` reads the default as one for
 * certain keys, one for each element, or both. So several defaults can apply at one place, by name and through `"*"`.
 * Each place gets them as a list, the most specific first, and a key is extra only if none of them expects it.
 * Where an unknown may prove null, both outcomes are worked out and joined.
 *
 * For `load`, a container that is rebuilt keeps its place in the text, and what a default builds has that default's.
 *
 * @example
 * // The value { web = { port = 80 }, api = {} } and the defaults { "*" = { port = 443 } } give
 * //   { web = { port = 80 }, api = { port = 443 } }
 */
export function fillDefaults(value: Value, defaults: Value, options: FillOptions): Value {
  const growth = new Growth("the defaults", (scale) => scale.weigh(value) + scale.weigh(defaults));
  return fill(value, [defaults], { ...options, growth, absent: pathsToKeepAbsent(options.keep_absent) }, undefined);
}

/** `value` is `undefined` for a missing key. `given` has the defaults for this place, the most specific first. */
function fill(value: Value | undefined, given: readonly Value[], how: Filling, trail: Trail): Value {
  if (value && (given.length === 0 || isLiteral(value) || (value.kind === "null" && !how.fill_nulls))) return value;
  if (value?.kind !== "null") return fillAnyway(value, given, how, trail);
  const [first = nullValue(), ...rest] = given;
  const stays = staysAbsent(first, how.absent);
  if (stays !== "unknown") return stays === "yes" ? value : fillAnyway(value, given, how, trail);
  if (first.kind !== "unknown" || how.absent.matches === "unknown") {
    return joinOutcomes([() => value, () => fillAnyway(value, given, how, trail)]);
  }
  if (hasDynamic(first.type)) return unknownValue();
  // The default is either a map, which leaves the null alone, or null itself, which leaves it to the others.
  return joinOutcomes([() => value, () => fill(value, [nullValue(first.type), ...rest], how, trail)]);
}

/** Fills a place that `keep_absent` does not keep as it is. */
function fillAnyway(
  value: Exclude<Value, Literal> | undefined,
  given: readonly Value[],
  how: Filling,
  trail: Trail,
): Value {
  if (!value || (value.kind === "null" && value.type.kind === "dynamic")) {
    const built = fillAbsent(given, how, trail);
    const replaces = value?.written;
    return replaces && built.written?.builtFrom ? writtenAs(built, { ...built.written, replaces }) : built;
  }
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
  let value = withoutAbsent(asValue(first), how.absent);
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
    const nulls = names.map(() => nullValue(type.element));
    return fill(writtenAs(collect(type, names, nulls), first.written), [first, ...rest], building, trail);
  }
  if (type.kind === "object" && isMapping(first)) {
    const byName = new Map(first.entries);
    const coversAll = byName.delete(EVERY);
    how.growth.spend(type.attributes.size);
    const blank = objectValue(mapEntries(type.attributes, (attribute) => nullValue(attribute)));
    const named = writtenAs(objectValue(byName), first.written);
    return fill(writtenAs(blank, first.written), [named, ...rest], coversAll ? lenient(how) : building, trail);
  }
  return fill(convertDefault(first, type, how, trail), rest, lenient(how), trail);
}

function emptyCollection({ kind, element }: CollectionType): Container {
  return kind === "map" ? mapValue(element, new Map()) : { kind, element, items: [] };
}

function convertDefault(fallback: Value, type: Type, { growth, absent }: Filling, trail: Trail): Value {
  const problems = new Problems();
  growth.spend(growth.weigh(fallback));
  const given = withoutAbsent(asValue(fallback), absent);
  const converted = convert(given, type, { problems }, trail);
  if (problems.count === 0) return withPlacesOf(given, converted);
  const path = stepsOfTrail(trail);
  const inside = problems.kept[0]?.path?.slice(path.length) ?? [];
  const place = nodesAlong(given, inside).findLast(({ written }) => written)?.written;
  const failure = "a default must convert to the type of the null that it fills, but does not";
  throw new InputError({ ...listedByPath(failure, problems.kept, problems.count), place }, { parameter: "defaults" });
}

/** A conversion makes new values, which have no place. The elements of a set have moved, and go by the set's. */
function withPlacesOf(given: Value | undefined, converted: Value): Value {
  if (!given?.written || given === converted) return converted;
  const { text, offset, original } = given.written;
  const placed = (member: Value, step: Step): Value => withPlacesOf(memberAt(given, step), member);
  return writtenAs(converted.kind === "set" ? converted : mapMembers(converted, placed), { text, offset, original });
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
  try {
    return fillMembers(value, prototypes, how, parent);
  } catch (error) {
    throw error instanceof AmbiguousDefault && handedDown.includes(error.fallback) ? error.fromFurtherOut() : error;
  }
}

/** How to fill a member, given `keep_absent` as it is seen from there. */
function within(how: Filling, absent: PathSet): Filling {
  return absent === how.absent ? how : { ...how, absent };
}

/** A selector in `keep_absent` is an error where two elements fit it. That error goes by the place of their list. */
function absentInMembers(value: Container, { absent }: Filling, trail: Trail): ReturnType<PathSet["inMembers"]> {
  try {
    return absent.inMembers(value, trail);
  } catch (error) {
    throw isRefusal(error) ? error.with({ place: value.written }) : error;
  }
}

function fillMembers(value: Mapping | Sequence, prototypes: readonly Prototype[], how: Filling, parent: Trail): Value {
  const absentAt = absentInMembers(value, how, parent);
  if (absentAt === "unknown") return someValue();
  // Two million entries take about 600 MB to build, so a call that is sure to pass the limit is refused before that.
  const [one, another] = prototypes;
  if (one && !another) how.growth.foresee(leastKeysAdded(value, one, absentAt));
  const fillMember = (member: Value | undefined, step: Step): Value =>
    fill(member, defaultsAt(prototypes, step, member), within(how, absentAt(step)), { parent, step });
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
  const onlyDefaults = another || one?.forEach ? undefined : one?.byName;
  for (const { byName } of prototypes) {
    for (const name of byName ? namesToAdd(byName, how.absent) : []) {
      if (entries.has(name)) continue;
      const [only, absent] = [onlyDefaults?.get(name), absentAt(name)];
      const stays = absent.matches === "no" ? "no" : staysAbsent(only ?? defaultsAt(prototypes, name)[0], absent);
      if (stays === "unknown") return someValue();
      if (stays === "yes") continue;
      how.growth.spend(textWeight(name));
      entries.set(name, only ? defaultAsValue(only, within(how, absent)) : fillMember(undefined, name));
      changed = true;
    }
  }
  return changed ? writtenAs(rebuildMapping(value, entries), value.written) : value;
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
  // A path that names one member treats it differently from the others, and may change its type alone.
  if (how.absent.namesMembers) return someValue();
  const inside = within(how, how.absent.inOthers);
  const fits = (member: Value | undefined, step: Step): boolean =>
    typesEqual(typeOf(fill(member, defaultsAt(prototypes, step, member), inside, undefined)), type.element);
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
