// Names the elements of one level. Names become resource addresses, so none is ever guessed.

import { equalityKey } from "../cty/equality.ts";
import { textOf } from "../cty/nodes.ts";
import { type Shape, shapeOfKind } from "../cty/type.ts";
import { mayBeNull, mayHaveShape, reveal } from "../cty/unknown.ts";
import type { Container, Value } from "../cty/value.ts";
import { describe, isContainer, isLiteral, isMapping, kindOf, membersOf, stepsOf } from "../cty/value.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import { normalized } from "../errors/text.ts";
import { describeTrail, type Trail } from "../errors/trail.ts";
import { followName, type Name } from "../paths/names.ts";

export interface Naming {
  readonly separator: string;
  readonly key_attributes: readonly Name[];
  readonly index_keys: boolean;
  readonly index_literals: boolean;
  /** Under `key_format`, a key need not hold the names of a level, and a level that is null is in no entry either. */
  readonly needsNames: "in keys" | "in entries" | "no";
}

export interface NamedElement {
  readonly name: string;
  /** Set where the name is unknown, which only `key_format` permits. `name` is then empty. */
  readonly hasUnknownName?: true;
  /** What its name is joined from. */
  readonly parts: readonly string[];
  readonly value: Value;
  /** Whether it is a primitive in a list, which is its own name and so needs no `value` beside that. */
  readonly isName: boolean;
  readonly trail: Trail;
}

export function* elementsOf(container: Container, parent: Trail, naming: Naming): Iterable<NamedElement> {
  const seen = new Set<string | undefined>();
  for (const [step, value] of stepsOf(container)) {
    const trail = { parent, step };
    const named = (parts: readonly string[], isName = false): NamedElement => {
      return { name: normalized(parts.join(naming.separator)), parts, value, isName, trail };
    };
    const position = container.kind === "set" ? undefined : Number(step);
    if (typeof step === "string") yield named([step]);
    else if (position !== undefined && naming.index_literals && isNamedByPosition(value, naming)) {
      yield named([String(position)]);
    } else if (isLiteral(value)) {
      const key = equalityKey(value);
      if (!seen.has(key)) yield named([textOf(value) ?? ""], true);
      seen.add(key);
    } else if (value.kind !== "null") {
      const parts = nameIfKnown(value, { position, trail }, naming);
      yield parts ? named(parts) : { ...named([]), hasUnknownName: true };
    }
  }
}

/**
 * Whether `index_literals` names this element by its position. An unknown qualifies if nothing else could name it:
 * whatever it proves to be, it then either gets its position or fails the apply for want of a name.
 */
function isNamedByPosition(value: Value, { key_attributes, index_keys }: Naming): boolean {
  if (value.kind !== "unknown") return !isContainer(value);
  if (!mayBeNull(value) && value.type.kind !== "dynamic") return shapeOfKind(value.type.kind) === "literal";
  const mayHaveAttributes = key_attributes.length > 0 && shapeOfKind(value.type.kind) !== "literal";
  return !mayHaveAttributes && (index_keys || !mayHaveShape(value, "sequence"));
}

interface Location {
  readonly position: number | undefined;
  readonly trail: Trail;
}

/**
 * Gives `undefined` for a map whose name is unknown, where the keys can do without that name: such a map is one element
 * whatever its name proves to be. Any other unknown may prove null or repeat another element, and so hides the keys.
 */
function nameIfKnown(value: Value, at: Location, naming: Naming): string[] | undefined {
  try {
    return nameContainer(value, at, naming);
  } catch (error) {
    if (error instanceof UnknownResult && naming.needsNames !== "in keys" && isMapping(reveal(value))) return undefined;
    throw error;
  }
}

function nameContainer(given: Value, at: Location, naming: Naming): string[] {
  const value = reveal(given);
  const shape = shapeOfKind(kindOf(value));
  if (value.kind === "unknown" && (mayBeNull(value) || shape === "literal" || !shape)) throw new UnknownResult();
  if (naming.needsNames === "no") return [];
  const parts = naming.key_attributes.flatMap((name) => partNamed(value, name, at.trail));
  if (parts.length > 0) return parts;
  if (naming.index_keys && at.position !== undefined) return [String(at.position)];
  const literals = shape === "sequence" ? literalsIn(value) : [];
  if (literals.length > 0) return literals;
  throw new InputError(
    `${describeTrail(at.trail)} is ${describe(value)} without a name; ${waysToName(shape, at, naming)}`,
  );
}

function partNamed(element: Value, name: Name, trail: Trail): string[] {
  const lookup = followName(element, name, trail);
  if (lookup.kind === "missing" || lookup.value.kind === "null") return [];
  if (lookup.kind === "unknown" || lookup.value.kind === "unknown") throw new UnknownResult();
  const text = textOf(lookup.value);
  if (text !== undefined) return [text];
  throw new InputError(
    `${describeTrail(lookup.trail)} is ${describe(lookup.value)}, which cannot be part of a name; ` +
      "list in key_attributes only attributes that hold a string, number or bool",
  );
}

/** The texts of a list that holds only primitives, such as an element of `setproduct`. */
function literalsIn(sequence: Value): string[] {
  const items = [...membersOf(sequence)];
  if ([sequence, ...items].some(({ kind }) => kind === "unknown")) throw new UnknownResult();
  const texts = items.map(textOf);
  return texts.every((text) => text !== undefined) ? texts : [];
}

function waysToName(shape: Shape | undefined, { position }: Location, { key_attributes }: Naming): string {
  const byPosition =
    position === undefined
      ? "use index_keys on a list, since a set has no positions"
      : "pass index_keys = true to name it by its position";
  if (shape !== "mapping") return byPosition;
  const byAttribute =
    key_attributes.length === 0
      ? 'pass key_attributes, as in { key_attributes = ["name"] }'
      : "give it one of the key_attributes, not null";
  return `${byAttribute}, or ${byPosition}`;
}
