// Documents hold scalars that no Terraform value can: `0755`, `.nan`, a node with a tag. Each enters a merge as a
// string that starts with half a surrogate pair, as no string from the host does, and so equals only its like.

import { numberText } from "./number.ts";
import type { Literal, Value } from "./value.ts";
import { isLiteral, stringValue } from "./value.ts";

const MARK = "\uD800";

/** For a scalar that is known by its spelling. */
export function speltStandIn(spelling: string): Literal {
  return stringValue(MARK + spelling);
}

/** For a node that has no text of its own. Equal nodes get one `number`. */
export function numberedStandIn(number: number): Literal {
  return stringValue(MARK + MARK + number);
}

export function isStandIn(value: Value): boolean {
  // The mark is also the first half of some real characters.
  return value.kind === "string" && value.value.codePointAt(0) === MARK.charCodeAt(0);
}

/** A literal as `tostring` writes it, and a stand-in as it was spelt. Anything else has no text. */
export function textOf(value: Value): string | undefined {
  if (value.kind === "number") return numberText(value.value);
  if (!isLiteral(value)) return undefined;
  const text = String(value.value);
  if (!isStandIn(value)) return text;
  return text[1] === MARK ? undefined : text.slice(1);
}
