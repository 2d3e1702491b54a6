// Names the elements of one level. Names become resource addresses, so none is ever guessed.

import { equalityKey } from "../cty/equality.ts";
import { numberText } from "../cty/number.ts";
import { shapeOfKind } from "../cty/type.ts";
import { mayBeNull, reveal } from "../cty/unknown.ts";
import {
  describe,
  isLiteral,
  isMapping,
  kindOf,
  type Literal,
  type Mapping,
  type Sequence,
  type Value,
} from "../cty/value.ts";
import { InputError, Undecided } from "../errors/errors.ts";
import type { Trail } from "../errors/trail.ts";
import { describeTrail } from "../paths/print.ts";

export interface Naming {
  readonly separator: string;
  readonly key_attributes: readonly string[];
  readonly index_keys: boolean;
}

export interface Element {
  readonly name: string;
  readonly value: Value;
  /** A literal in a sequence is its own name, and has nothing else to say. */
  readonly isName: boolean;
  readonly trail: Trail;
}

export function* elementsOf(container: Mapping | Sequence, parent: Trail, naming: Naming): Iterable<Element> {
  if (isMapping(container)) {
    for (const [name, value] of container.entries) yield { name, value, isName: false, trail: { parent, step: name } };
    return;
  }
  const seen = new Set<string | undefined>();
  for (const [step, value] of container.items.entries()) {
    const trail = { parent, step };
    if (value.kind === "null") continue;
    if (!isLiteral(value)) {
      const position = container.kind === "set" ? undefined : step;
      yield { name: nameContainer(value, position, trail, naming), value, isName: false, trail };
    } else if (seen.size < seen.add(equalityKey(value)).size) {
      yield { name: textOf(value), value, isName: true, trail };
    }
  }
}

function textOf(literal: Literal): string {
  return literal.kind === "number" ? numberText(literal.value) : String(literal.value);
}

function nameContainer(given: Value, position: number | undefined, trail: Trail, naming: Naming): string {
  const value = reveal(given);
  const shape = shapeOfKind(kindOf(value));
  if (value.kind === "unknown") {
    const hasNoName = shape === "sequence" || (shape === "mapping" && naming.key_attributes.length === 0);
    if (mayBeNull(value) || !hasNoName) throw new Undecided();
  }
  const parts = naming.key_attributes.flatMap((step) => {
    const part = isMapping(value) ? value.entries.get(step) : undefined;
    if (!part || part.kind === "null") return [];
    if (part.kind === "unknown") throw new Undecided();
    if (isLiteral(part)) return [textOf(part)];
    throw new InputError(
      `${describeTrail({ parent: trail, step })} is ${describe(part)}, which cannot be part of a name; ` +
        "list in key_attributes only attributes that hold a string, number or bool",
    );
  });
  if (parts.length > 0) return parts.join(naming.separator).normalize("NFC");
  if (naming.index_keys && position !== undefined) return String(position);
  throw new InputError(
    `${describeTrail(trail)} is ${describe(value)} without a name; ${waysToName(shape === "mapping", position, naming)}`,
  );
}

function waysToName(isMapping: boolean, position: number | undefined, { key_attributes }: Naming): string {
  const byPosition =
    position === undefined
      ? "use index_keys on a list, since a set has no positions"
      : "pass index_keys = true to name it by its position";
  if (!isMapping) return byPosition;
  const byAttribute =
    key_attributes.length === 0
      ? 'pass key_attributes, as in { key_attributes = ["name"] }'
      : "give it one of the key_attributes, not null";
  return `${byAttribute}, or ${byPosition}`;
}
