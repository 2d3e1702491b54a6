// Builds an entry under `levels`: the element's attributes, the name at each level, and what it takes from its parents.

import { type Growth, textWeight } from "../cty/growth.ts";
import { join, joinByNullness } from "../cty/join.ts";
import { STRING } from "../cty/type.ts";
import { mayHaveShape, reveal, someValue } from "../cty/unknown.ts";
import { isMapping, kindOf, nullValue, objectValue, stringValue, type Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import { appendStep, describeTrail } from "../errors/trail.ts";
import { describeDeadEnd, hasText, type Lookup } from "../paths/follow.ts";
import { valueNamed } from "../paths/names.ts";
import type { LevelNames, LevelPath } from "./levels.ts";
import type { NamedElement } from "./names.ts";

export interface EntryShape {
  readonly levels: LevelNames;
  readonly valueName: string | undefined;
  readonly parentAttributes: ReadonlyMap<string, LevelPath>;
  readonly requireFields: boolean;
}

/** `elements` has the entry's element at each level, its own last. */
export function namedEntry(shape: EntryShape, elements: readonly NamedElement[], growth: Growth): Value {
  const element = elements.at(-1) as NamedElement;
  const value = reveal(element.value);
  const { valueName } = shape;
  const inherited = [...shape.parentAttributes].map(([attribute, path]) => {
    const fromParent = parentValue(attribute, path.follow(elements), shape);
    growth.spend(textWeight(attribute) + growth.weigh(fromParent));
    return [attribute, fromParent] as const;
  });
  // The entry's attributes are those of the element, which are unknown. Its key is known all the same.
  if (valueName === undefined && value.kind === "unknown" && mayHaveShape(value, "mapping")) return someValue();

  const isSpread = valueName === undefined && isMapping(value);
  const entry = new Map<string, Value>(isSpread ? value.entries : undefined);
  if (valueName !== undefined) {
    growth.spend(textWeight(valueName));
    entry.set(valueName, element.value);
  } else if (!isSpread && !element.isName) entry.set("value", element.value);

  for (const [index, level] of shape.levels.entries()) {
    if (level === null) continue;
    growth.spend(textWeight(level));
    const refuse = (): InputError => clash(element, level, isSpread);
    entry.set(level, levelAttribute(entry.get(level), elements[index] as NamedElement, refuse));
  }
  for (const [attribute, fromParent] of inherited) {
    // The element's own value wins under `value_name` too, so that adding that option changes no other attribute.
    const own = entry.get(attribute) ?? valueNamed(value, { key: attribute, path: undefined });
    entry.set(attribute, ownOr(own, fromParent));
  }
  return objectValue(entry);
}

/** The name of a level's element. If the entry has that attribute already, it must say the same, and keeps its type. */
function levelAttribute(own: Value | undefined, element: NamedElement, refuse: () => InputError): Value {
  if (element.hasUnknownName) return ownOr(own, someValue(STRING));
  const name = stringValue(element.name);
  return ownOr(own, name, (present) => {
    if (hasText(present, element.name) === "no") throw refuse();
    // An unknown string either proves to be the name, or fails the apply.
    return kindOf(present) === "string" ? name : present;
  });
}

/** What `keep` makes of the element's own attribute or, if that is missing or null, `fallback`. */
function ownOr(own: Value | undefined, fallback: Value, keep = (value: Value): Value => value): Value {
  if (!own || own.kind === "null") return fallback;
  return own.kind === "unknown" ? joinByNullness(own, () => fallback, keep) : keep(own);
}

function parentValue(attribute: string, lookup: Lookup, { requireFields }: EntryShape): Value {
  if (lookup.kind === "found") return lookup.value;
  if (lookup.kind === "unknown") return join(lookup.value, nullValue());
  // As with a field, a null on the way is as good as a null at the end.
  if (!requireFields || lookup.mayBeNull) return nullValue();
  throw new InputError(
    `${describeDeadEnd(lookup)}, and require_fields is on; ` +
      `correct ${appendStep("parent_attributes", attribute)}, or set the key there, to null if it has no value`,
  );
}

function clash({ trail }: NamedElement, level: string, isSpread: boolean): InputError {
  const place = describeTrail(trail);
  return new InputError(
    isSpread
      ? `${place} has its own attribute ${quote(level)}, which differs from the name that levels would put there; ` +
          'give the level another name, or keep the element apart with value_name = "..."'
      : `${place} would be kept under ${quote(level)}, which is also the name of a level; ` +
          "give the level another name, or set value_name to another",
  );
}
