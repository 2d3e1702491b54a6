import type { Numeric } from "./number.ts";
import { BOOL, collectionType, DYNAMIC, mapEntries, NUMBER, objectType, STRING, type Type, tupleType } from "./type.ts";
import type { Written } from "./written.ts";

export interface Bound {
  readonly value: Numeric;
  readonly inclusive: boolean;
}

/** What is known of an unknown. All but `notNull` speak of the case in which it is not null. */
export interface Refinements {
  readonly notNull?: boolean;
  readonly prefix?: string;
  readonly lower?: Bound;
  readonly upper?: Bound;
  readonly minLength?: number;
  readonly maxLength?: number;
}

/** What any value may carry. Only the readers of YAML and JSON set it. */
interface MayBeWritten {
  readonly written?: Written;
}

export interface NullValue extends MayBeWritten {
  readonly kind: "null";
  readonly type: Type;
}

/** Each object of this type stands for one value: where the same object occurs twice, so does the same value. */
export interface UnknownValue extends MayBeWritten {
  readonly kind: "unknown";
  readonly type: Type;
  readonly refinements: Refinements;
}

/**
 * What a document can hold but Terraform cannot: `0755`, `.nan`, a number with a huge exponent, or a node with a custom
 * tag. A merge treats it as a primitive that equals only its like. It must be made ordinary before it leaves a call.
 */
export interface Verbatim {
  readonly kind: "verbatim";
  /** The same for equal ones. Without a tag it is the scalar's text. */
  readonly value: string;
  /** What stands under the tag, if there is one. */
  readonly content?: Value;
}

export type Literal = MayBeWritten &
  (
    | Verbatim
    | { readonly kind: "string"; readonly value: string }
    | { readonly kind: "number"; readonly value: Numeric }
    | { readonly kind: "bool"; readonly value: boolean }
  );

export type Entries = ReadonlyMap<string, Value>;

/** The type of a tuple or object follows from its members, and is worked out when first asked for. */
export type Sequence = MayBeWritten &
  (
    | { readonly kind: "list" | "set"; readonly items: readonly Value[]; readonly element: Type }
    | { readonly kind: "tuple"; readonly items: readonly Value[]; cachedType: Type | undefined }
  );

export type Mapping = MayBeWritten &
  (
    | { readonly kind: "map"; readonly entries: Entries; readonly element: Type }
    | { readonly kind: "object"; readonly entries: Entries; cachedType: Type | undefined }
  );

export type Container = Mapping | Sequence;

export type Value = NullValue | UnknownValue | Literal | Sequence | Mapping;

export function nullValue(type: Type = DYNAMIC): NullValue {
  return { kind: "null", type };
}

export function unknownValue(type: Type = DYNAMIC, refinements: Refinements = {}): UnknownValue {
  return { kind: "unknown", type, refinements };
}

export function stringValue(value: string): Literal {
  return { kind: "string", value };
}

export function numberValue(value: Numeric): Literal {
  return { kind: "number", value };
}

export function boolValue(value: boolean): Literal {
  return { kind: "bool", value };
}

export function tupleValue(items: readonly Value[]): Sequence {
  return { kind: "tuple", items, cachedType: undefined };
}

export function listValue(element: Type, items: readonly Value[]): Sequence {
  return { kind: "list", items, element };
}

export function objectValue(entries: Entries): Mapping {
  return { kind: "object", entries, cachedType: undefined };
}

export function mapValue(element: Type, entries: Entries): Mapping {
  return { kind: "map", entries, element };
}

export function isLiteral(value: Value): value is Literal {
  return value.kind === "string" || value.kind === "number" || value.kind === "bool" || value.kind === "verbatim";
}

export function isSequence(value: Value): value is Sequence {
  return value.kind === "tuple" || value.kind === "list" || value.kind === "set";
}

export function isMapping(value: Value): value is Mapping {
  return value.kind === "object" || value.kind === "map";
}

export function isContainer(value: Value): value is Container {
  return isMapping(value) || isSequence(value);
}

/** The member under a key of a mapping, or at a position of a sequence. */
export function memberAt(value: Value, step: string | number): Value | undefined {
  if (typeof step === "string") return isMapping(value) ? value.entries.get(step) : undefined;
  return isSequence(value) ? value.items[step] : undefined;
}

/** The type that all members of a collection have. Anything else has none in particular. */
export function elementTypeOf(value: Value): Type {
  const type = value.kind === "unknown" ? value.type : value;
  return "element" in type ? type.element : DYNAMIC;
}

/** The values one level inside `value`. */
export function membersOf(value: Value): Iterable<Value> {
  if (isMapping(value)) return value.entries.values();
  return isSequence(value) ? value.items : [];
}

/** The members of a container, each with its key or position. */
export function stepsOf(container: Mapping | Sequence): Iterable<[string | number, Value]> {
  return isMapping(container) ? container.entries : container.items.entries();
}

export function sizeOf(container: Mapping | Sequence): number {
  return isMapping(container) ? container.entries.size : container.items.length;
}

export function typeOf(value: Value): Type {
  switch (value.kind) {
    case "string":
    case "verbatim":
      return STRING;
    case "number":
      return NUMBER;
    case "bool":
      return BOOL;
    case "null":
    case "unknown":
      return value.type;
    case "tuple":
      value.cachedType ??= tupleType(value.items.map(typeOf));
      return value.cachedType;
    case "object":
      value.cachedType ??= objectType(mapEntries(value.entries, typeOf));
      return value.cachedType;
    default:
      return collectionType(value.kind, value.element);
  }
}

/** The kind of the value's type, without building that type. */
export function kindOf(value: Value): Type["kind"] {
  if (value.kind === "verbatim") return "string";
  return value.kind === "null" || value.kind === "unknown" ? value.type.kind : value.kind;
}

/** Names a value in an error by its kind alone, as in "a list". */
export function describe(value: Value): string {
  if (value.kind === "null") return "null";
  // Whoever wrote YAML, or brackets in HCL, thinks of a map or a list. Only a conversion must tell the kinds apart.
  const kind = kindOf(value);
  return describeKind(kind === "object" ? "map" : kind === "tuple" ? "list" : kind);
}

export function describeKind(kind: Type["kind"]): string {
  if (kind === "dynamic") return "a value of any type";
  return kind === "object" ? "an object" : `a ${kind}`;
}

/** Data as JSON has it. */
export type Plain = null | string | number | boolean | readonly Plain[] | { readonly [key: string]: Plain };

/**
 * Makes a value from a table of our own or of a library. Do not use it for users' data: plain JavaScript loses sets,
 * the types of nulls and the digits of long numbers.
 */
export function valueOfPlain(data: Plain): Value {
  if (data === null) return nullValue();
  if (typeof data === "number") return numberValue(data);
  if (typeof data !== "object") return typeof data === "string" ? stringValue(data) : boolValue(data);
  if (Array.isArray(data)) return tupleValue(data.map(valueOfPlain));
  return objectValue(mapEntries(new Map(Object.entries(data)), valueOfPlain));
}
