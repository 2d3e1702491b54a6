/**
 * Converts a value to a type constraint, as Terraform does for a variable with a `type`. It walks the value and the
 * constraint together. Where the constraint is a collection of `any`, `unify.ts` finds one type for the elements, and
 * `unknown.ts` says what becomes of an unknown.
 *
 * The results follow `Convert` in the package cty/convert of go-cty 1.18, whose docs/convert.md has the table of what
 * converts to what. Unlike go-cty, we go on after a problem, so that one error can list them all.
 *
 * @example
 * const strings = collectionType("list", STRING);
 * tryConvert(tupleValue([numberValue(1), boolValue(true)]), strings); // tolist(["1", "true"])
 * tryConvert(stringValue("a"), strings); // undefined
 */

import { MAX_BYTES, tooLarge } from "../../errors/limits.ts";
import { type Kind, Problems } from "../../errors/problem.ts";
import { quote } from "../../errors/quote.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { type Step, stepsOfTrail, type Trail } from "../../errors/trail.ts";
import type { Growth } from "../growth.ts";
import { textAsWritten } from "../nodes.ts";
import { parseNumber } from "../number.ts";
import { setValue } from "../set.ts";
import {
  type CollectionType,
  collectionType,
  hasDynamic,
  isCollectionType,
  mapEntries,
  type ObjectType,
  shapeOfKind,
  type Type,
  typesEqual,
  withoutOptional,
} from "../type.ts";
import { hasCertainType, hasKnownOrder, reveal, someValue } from "../unknown.ts";
import {
  boolValue,
  describe,
  describeKind,
  isLiteral,
  isMapping,
  kindOf,
  type Literal,
  listValue,
  type Mapping,
  mapValue,
  membersOf,
  nullValue,
  numberValue,
  objectValue,
  type Sequence,
  stepsOf,
  stringValue,
  tupleValue,
  typeOf,
  unknownValue,
  type Value,
} from "../value.ts";
import { canConvert, elementFor, settleAny, unify } from "./unify.ts";
import { blurAny, convertedUnknown } from "./unknown.ts";

export interface Conversion {
  readonly problems: Problems;
  /** Whether an attribute that the type does not name is a problem, rather than dropped. */
  readonly refuseExtras?: boolean;
  readonly growth?: Growth;
  /** The length of the strings that numbers have become. Six characters, as in `1e4000`, can give thousands. */
  digits?: number;
}

/** The converted value, or `undefined` if it does not fit. */
export function tryConvert(value: Value, to: Type): Value | undefined {
  const problems = new Problems();
  const converted = convert(value, to, { problems });
  return problems.count === 0 ? converted : undefined;
}

/** Converts `given`, and adds each part that does not fit to `how.problems`. If it adds any, discard the result. */
export function convert(given: Value, to: Type, how: Conversion, trail?: Trail): Value {
  if (to.kind === "dynamic") return given;
  const value = reveal(given);
  const refuse = (says: string, kind: Kind = {}): Value => {
    how.problems.add({ ...kind, path: stepsOfTrail(trail), says });
    return unknownValue();
  };
  if (value.kind === "null" || value.kind === "unknown") {
    const mayFit = value.kind === "unknown" && hasDynamic(value.type) && hasDynamic(to);
    if (!mayFit && !canConvert(value.type, to)) return refuse(wrongType(value, to));
    return value.kind === "null" ? nullValue(settleAny(value.type, to)) : convertedUnknown(value, to);
  }
  if (shapeOfKind(value.kind) !== shapeOfKind(to.kind)) return refuse(wrongKind(value, to), wanting(to));
  if (isLiteral(value)) {
    const literal = convertLiteral(value, to);
    if (value.kind === "number" && literal?.kind === "string") {
      how.digits = (how.digits ?? 0) + literal.value.length;
      if (how.digits > MAX_BYTES) throw tooLarge("the result");
    }
    return literal ?? refuse(wrongLiteral(value, to), wanting(to));
  }
  if (to.kind === "object" && isMapping(value)) return toObject(value, to, how, trail);
  if (isCollectionType(to)) {
    const collection = toCollection(value, to, how, trail);
    return typeof collection === "string" ? refuse(collection) : collection;
  }
  if (to.kind !== "tuple" || value.kind !== "tuple") return refuse(wrongKind(value, to));
  if (value.items.length !== to.elements.length) {
    return refuse(`a tuple of length ${to.elements.length} is required, not one of length ${value.items.length}`);
  }
  return tupleValue(
    value.items.map((item, step) => convert(item, to.elements[step] as Type, how, { parent: trail, step })),
  );
}

function wanting({ kind }: Type): Kind {
  const shape = shapeOfKind(kind);
  const primitive = kind === "bool" ? "boolean" : kind;
  return { code: "wrong type", wanted: [shape === "mapping" ? "object" : shape === "sequence" ? "array" : primitive] };
}

function wrongKind(value: Value, to: Type): string {
  const shape = shapeOfKind(to.kind);
  if (value.written && shape !== shapeOfKind(value.kind)) {
    // Whoever wrote YAML knows only maps and lists.
    const wanted = shape === "mapping" ? "map" : shape === "sequence" ? "list" : to.kind;
    return `${describeKind(wanted)} is required, not ${describe(value)}`;
  }
  return `${describeKind(to.kind)} is required, not ${describeKind(kindOf(value))}`;
}

/** A null, an unknown and an empty collection have no member that could be blamed, so this blames their type. */
function wrongType(value: Value, to: Type): string {
  const what = value.kind === "null" ? "null" : value.kind === "unknown" ? "unknown value" : "empty collection";
  return `${describeKind(to.kind)} is required, and the type of this ${what} (${describeKind(kindOf(value))}) does not convert to it`;
}

function wrongLiteral(value: Literal, to: Type): string {
  if (value.kind !== "string") return wrongKind(value, to);
  return `${describeKind(to.kind)} is required, and this string is not ${to.kind === "bool" ? "true or false" : "one"}`;
}

export function convertLiteral(value: Literal, to: Type): Literal | undefined {
  if (value.kind === to.kind) return value;
  if (to.kind === "string") return stringValue(textAsWritten(value) ?? "");
  if (value.kind !== "string") return undefined;
  if (to.kind === "bool") {
    const index = ["false", "true", "0", "1"].indexOf(value.value);
    return index < 0 ? undefined : boolValue(index % 2 === 1);
  }
  const number = parseNumber(value.value);
  return number === undefined ? undefined : numberValue(number);
}

function toObject(value: Mapping, to: ObjectType, how: Conversion, parent: Trail): Value {
  const entries = mapEntries(to.attributes, (type, step) => {
    const member = value.entries.get(step);
    if (member) return convert(member, type, how, { parent, step });
    if (!to.optional?.has(step)) {
      const says = `the attribute ${quote(step)} is required`;
      const expects = (key: string): boolean => to.attributes.has(key);
      how.problems.add({ code: "missing keys", keys: [step], expects, path: stepsOfTrail(parent), says });
    }
    how.growth?.spend(1);
    return nullValue(withoutOptional(type));
  });
  for (const step of how.refuseExtras ? value.entries.keys() : []) {
    if (to.attributes.has(step)) continue;
    how.problems.add({
      code: "extra key",
      rule: to,
      path: stepsOfTrail({ parent, step }),
      says: () => `the type has no such attribute${didYouMean(step, to.attributes.keys())}`,
      advice: "correct or remove it",
      inCall: 'extra_attributes = "keep" allows any attribute',
    });
  }
  return objectValue(entries);
}

const NO_COMMON_TYPE = "all elements must convert to one type, and these do not";

/** Returns the collection, or the text of a problem if the fault lies with the whole rather than with an element. */
function toCollection(value: Mapping | Sequence, to: CollectionType, how: Conversion, parent: Trail): Value | string {
  const steps = [...stepsOf(value)].map(([step]) => step);
  const given = [...membersOf(value)];
  if (given.length === 0) {
    if (!canConvert(typeOf(value), to)) return wrongType(value, to);
    const element = to.element.kind === "dynamic" && "element" in value ? value.element : withoutOptional(to.element);
    return collect(collectionType(to.kind, element), steps, []);
  }
  const known = how.problems.count;
  const convertAll = (members: readonly Value[], element: Type): Value[] =>
    members.map((member, i) => convert(member, element, how, { parent, step: steps[i] as Step }));
  let members = convertAll(given, to.element);
  if (how.problems.count > known) return unknownValue();
  let element = withoutOptional(to.element);
  for (const findElement of hasDynamic(element) ? unifications(value, to) : []) {
    if (!members.every(hasCertainType)) break;
    const unified = findElement(members.map(typeOf));
    if (!unified) return NO_COMMON_TYPE;
    members = convertAll(members, unified);
    if (how.problems.count > known) return unknownValue();
  }
  if (hasDynamic(element) && !members.every(hasCertainType)) {
    members = members.map((member) => blurAny(member, to.element));
  } else if (hasDynamic(element)) {
    const settled = settleElements(members);
    if (!settled) return NO_COMMON_TYPE;
    [element, members] = [typeOf(settled[0] as Value), settled];
  }
  if (to.kind === "list" && !hasKnownOrder(value)) return someValue(collectionType("list", element));
  return collect(collectionType(to.kind, element), steps, members);
}

/**
 * The rounds in which Terraform looks for one element type, converting the elements after each. go-cty has a function
 * for each pair of kinds, such as `conversionTupleToList` and `conversionObjectToMap` in conversion_collection.go, and
 * they do not all unify alike. We copy their differences, so that a value converts here just as it would in a variable.
 */
function unifications(value: Mapping | Sequence, to: CollectionType): ((types: Type[]) => Type | undefined)[] {
  const isStructural = value.kind === "tuple" || value.kind === "object";
  const rounds = isStructural && to.element.kind === "dynamic" ? [(types: Type[]) => elementFor(to.kind, types)] : [];
  if (to.kind === "list" && isStructural) return [...rounds, unify];
  if (to.kind !== "map" || to.element.kind === "tuple") return rounds;
  return [...rounds, (types) => unify(types, { safely: !isStructural })];
}

/** Gives untyped nulls the type of their siblings, or `undefined` if those differ. */
export function settleElements(members: readonly Value[]): Value[] | undefined {
  const isTyped = (member: Value): boolean => kindOf(member) !== "dynamic";
  const type = typeOf(members.find(isTyped) ?? nullValue());
  if (!members.every((member) => !isTyped(member) || typesEqual(typeOf(member), type))) return undefined;
  return members.map((member) => (isTyped(member) ? member : nullValue(type)));
}

export function collect({ kind, element }: CollectionType, steps: readonly Step[], members: readonly Value[]): Value {
  if (kind === "map") return mapValue(element, new Map(members.map((member, i) => [String(steps[i]), member])));
  return kind === "set" ? setValue(element, members) : listValue(element, members);
}
