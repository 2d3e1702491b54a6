// A value in the form in which the library walks it.

import { mapEntries, shapeOfKind, type Type } from "../../cty/type.ts";
import { hasKnownOrder, mayBeNull, reveal } from "../../cty/unknown.ts";
import {
  isContainer,
  isMapping,
  isSequence,
  nullValue,
  objectValue,
  stringValue,
  tupleValue,
  type Value,
} from "../../cty/value.ts";
import type { Trail } from "../../errors/trail.ts";
import type { Choices, Graph } from "../compile/graph.ts";
import type { Matches } from "../patterns/pattern.ts";

/** What holds throughout one check. */
export interface Check {
  readonly graph: Graph;
  readonly ignore_nulls: boolean;
  readonly check_formats?: boolean;
  readonly matches: Matches;
}

export interface RunningCheck extends Check {
  /** How many parts the value has. */
  size: number;
  steps: number;
  /** How many findings the check has ended with. */
  found: number;
  readonly unions: Union;
  /** The references that are being followed and whose verdicts will be kept, the outermost first. */
  following: Application[];
}

/** The choices of some branches as one, and the same for those branches with one more. */
export interface Union {
  choices?: Choices;
  readonly with: Map<Choices, Union>;
}

/** A schema, and the part of the value that it is applied to. */
export interface Application {
  readonly uri: string;
  readonly instance: Instance;
}

export interface Instance {
  /** One of JSON's. No keyword of the library applies to "unknown", and a "property" holds a key and its member. */
  readonly type: string;
  /** What the library reads: a string, or an object with the keys. */
  readonly value: unknown;
  readonly children: readonly Instance[];
  readonly held: Value;
  readonly trail: Trail;
  readonly check: RunningCheck;
  /** Parents come first, and siblings in order. */
  readonly order: number;
  readonly isKnown: boolean;
  /** Whether it is unknown which keys or positions it has. */
  readonly hasUnknownKeys: boolean;
  readonly role: "value" | "key";
  /** For an unknown attribute where a null may count as missing, and for its key. */
  readonly mayBeAbsent: boolean;
}

const NONE: readonly Instance[] = [];

/** Stands for a null that counts as missing even without `ignore_nulls`. It is known by its identity. */
export const DROPPED_NULL: Value = nullValue();

export function mayDropNulls({ ignore_nulls, graph }: Check): boolean {
  return ignore_nulls || graph.isKubernetes;
}

export function jsonTypeOf(kind: Type["kind"] | Value["kind"]): string {
  const shape = shapeOfKind(kind);
  if (shape === "mapping" || shape === "sequence") return shape === "mapping" ? "object" : "array";
  return kind === "bool" ? "boolean" : kind;
}

export function instanceOf(given: Value, trail: Trail, check: RunningCheck): Instance {
  const held = reveal(given);
  const order = check.size++;
  let children = NONE;
  let value: unknown = held.kind === "string" ? held.value : undefined;
  if (isSequence(held)) children = held.items.map((item, step) => instanceOf(item, { parent: trail, step }, check));
  if (isMapping(held)) {
    const properties: Instance[] = [];
    const keys: Record<string, true> = Object.create(null);
    held.entries.forEach((member, step) => {
      if (check.ignore_nulls ? member.kind === "null" : member === DROPPED_NULL) return;
      properties.push(propertyOf(step, instanceOf(member, { parent: trail, step }, check)));
      keys[step] = true;
    });
    children = properties;
    value = keys;
  }
  const isKnown = held.kind !== "unknown" && children.every((child) => child.isKnown);
  return {
    type: jsonTypeOf(held.kind),
    value,
    children,
    held,
    trail,
    check,
    order,
    isKnown,
    hasUnknownKeys: !isKnown && (!hasKnownOrder(held) || children.some((child) => child.mayBeAbsent)),
    role: "value",
    mayBeAbsent: held.kind === "unknown" && mayBeNull(held) && typeof trail?.step === "string" && mayDropNulls(check),
  };
}

/** The fields are spelt out, in the order of `instanceOf`, since this runs for each key and a spread is much slower. */
function propertyOf(key: string, member: Instance): Instance {
  const { value, held, trail, check, order, isKnown, hasUnknownKeys, role, mayBeAbsent } = member;
  const name: Instance = {
    type: "string",
    value: key,
    children: NONE,
    held: stringValue(key),
    trail,
    check,
    order,
    isKnown: true,
    hasUnknownKeys: false,
    role: "key",
    mayBeAbsent,
  };
  const children = [name, member];
  return { type: "property", value, children, held, trail, check, order, isKnown, hasUnknownKeys, role, mayBeAbsent };
}

export function hasKey({ value }: Instance, key: string): boolean {
  return typeof value === "object" && value !== null && Object.hasOwn(value, key);
}

export function attributesIn({ type, children }: Instance): [string, Instance][] {
  if (type !== "object") return [];
  return children.map((property) => [property.children[0]?.value as string, property.children[1] as Instance]);
}

/** The value as `const` and `uniqueItems` see it. */
export function comparable(instance: Instance): Value {
  if (!mayDropNulls(instance.check) || !isContainer(instance.held)) return instance.held;
  if (instance.type === "array") return tupleValue(instance.children.map(comparable));
  return objectValue(mapEntries(new Map(attributesIn(instance)), comparable));
}
