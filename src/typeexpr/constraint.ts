import { atAnyDepth, type ObjectType, type Type } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";

/** An object constraint whose `optional(type, default)` attributes have their defaults, already converted. */
export interface ObjectConstraint extends ObjectType {
  readonly defaults: ReadonlyMap<string, Value>;
}

const NONE: ReadonlyMap<string, Value> = new Map();

export function defaultsOf(type: Type): ReadonlyMap<string, Value> {
  return (type as Partial<ObjectConstraint>).defaults ?? NONE;
}

export const hasDefaults: (type: Type) => boolean = atAnyDepth((type) => defaultsOf(type).size > 0);
