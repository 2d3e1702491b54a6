// Questions about values that may have been read from a text.

import type { Step } from "../errors/trail.ts";
import { isDecimalText, type Numeric, numberKey, numberText } from "./number.ts";
import { isLiteral, type Mapping, memberAt, type Value } from "./value.ts";
import { sourceOf, type Tag, type Written } from "./written.ts";

/** A primitive as `tostring` writes it, and a verbatim scalar as it was spelt. Anything else has no text. */
export function textOf(value: Value): string | undefined {
  if (value.kind === "number") return numberText(value.value);
  if (value.kind === "verbatim" && value.content) return undefined;
  return isLiteral(value) ? String(value.value) : undefined;
}

/**
 * Like `textOf`, but a number that a text has without quotes is spelt as it was there, so that `1.30` keeps its zero.
 * Use it where a string is made of a value. `textOf` is for comparing.
 */
export function textAsWritten(value: Value): string | undefined {
  if (value.kind !== "number" || !value.written) return textOf(value);
  // A reference to a variable has only its own spelling, and a resolver may have changed the number.
  const { spelling = "" } = sourceOf(value.written);
  return spells(spelling, value.value) ? spelling : textOf(value);
}

function spells(spelling: string, number: Numeric): boolean {
  if (/^[-+]?\.inf$/i.test(spelling)) return number === (spelling.startsWith("-") ? -Infinity : Infinity);
  const decimal = /^0(?:x[\da-fA-F]+|o[0-7]+)$/.test(spelling) ? String(BigInt(spelling)) : spelling;
  return isDecimalText(decimal) && numberKey(decimal) === numberKey(number);
}

/** A tag such as `!Ref`. A standard tag such as `!!str` has done its work by giving the value its type. */
export function customTagOf(value: Value): Tag | undefined {
  return value.kind === "verbatim" && value.content ? value.written?.tag : undefined;
}

/** What stands under a custom tag, or else the value itself. */
export function withoutTag(value: Value): Value {
  return (value.kind === "verbatim" && value.content) || value;
}

/** `top` and the values to which `steps` lead from it, as far as they exist. A tag on the way is looked through. */
export function nodesAlong(top: Value, steps: readonly Step[]): Value[] {
  const nodes = [top];
  let node: Value | undefined = top;
  for (const step of steps) {
    node = memberAt(withoutTag(node), step);
    if (!node) break;
    nodes.push(node);
  }
  return nodes;
}

export function writtenAs(value: Value, written: Written | undefined): Value {
  return written ? { ...value, written } : value;
}

/** A merged mapping stands where its last input did, and spells each key as the first input to have that key did. */
export function writtenAfterMerge(inputs: readonly Mapping[]): Written | undefined {
  const placed = inputs.findLast(({ written }) => written && !written.isAboveMount);
  const last = (placed ?? inputs.findLast(({ written }) => written))?.written;
  if (!last || inputs.length === 1) return last;
  const keys = inputs.some(({ written }) => written?.keys) ? firstSpellings(inputs) : undefined;
  return { text: last.text, offset: last.offset, keys, original: last.original };
}

function firstSpellings(inputs: readonly Mapping[]): Map<string, string> {
  const spellings = new Map<string, string>();
  const seen = new Set<string>();
  for (const { entries, written } of inputs) {
    for (const key of entries.keys()) {
      const spelling = seen.has(key) ? undefined : written?.keys?.get(key);
      if (spelling !== undefined) spellings.set(key, spelling);
      seen.add(key);
    }
  }
  return spellings;
}
