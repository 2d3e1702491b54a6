// What a YAML scalar means, and how it can be written again at any depth.

import { CHOMPING_MODE, getScalarValue, SCALAR_STYLE, type ScalarEvent } from "js-yaml";
import { hasHugeExponent, isDecimalText } from "../../cty/number.ts";
import { DYNAMIC } from "../../cty/type.ts";
import type { Value } from "../../cty/value.ts";
import type { Written } from "../../cty/written.ts";
import { MAX_DIGITS } from "../../errors/limits.ts";
import { normalized } from "../../errors/text.ts";
import { isQuoted } from "./events.ts";
import { blockSpelling, quoted } from "./spell.ts";

export interface Scalar {
  /** Its characters, with escapes and line breaks resolved. */
  readonly string: string;
  readonly spelling: string;
}

export function readScalar(event: ScalarEvent, content: string): Scalar {
  const { style, valueStart, valueEnd, fast } = event;
  if (style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK) return readBlock(event, content);
  // The host has normalised the text, so only an escape can bring in characters that are not yet normalised.
  const string = fast ? content.slice(valueStart, valueEnd) : normalized(getScalarValue(content, event));
  if (style === SCALAR_STYLE.PLAIN && isSyntaxOutsideBrackets(string)) return { string, spelling: quoted(string) };
  if (valueStart < 0 || (fast && style === SCALAR_STYLE.PLAIN)) return { string, spelling: string };
  const source = isQuoted(event) ? content.slice(valueStart - 1, valueEnd + 1) : content.slice(valueStart, valueEnd);
  // Indentation means nothing on the further lines of a plain or quoted scalar.
  return { string, spelling: fast ? source : source.replace(/\n[ \t]+/g, "\n") };
}

/** Inside brackets, a plain scalar can be text that would start a list item or end a key in block style. */
function isSyntaxOutsideBrackets(string: string): boolean {
  return string.endsWith(":") || /^[-?](?:\s|$)/.test(string);
}

function readBlock(event: ScalarEvent, content: string): Scalar {
  const body = content.slice(event.valueStart, event.valueEnd).split("\n");
  // Terraform, like libyaml, adds no line break to a block that ends the text without one.
  const isUnended = /\S/.test(body.at(-1) ?? "");
  const chomping = isUnended ? CHOMPING_MODE.STRIP : event.chomping;
  const string = getScalarValue(content, { ...event, chomping });
  // Readers disagree on a block that holds only spaces, or that ends the text with a line of them.
  const endsInSpaces = !isUnended && (body.at(-1) ?? "").length > event.indent;
  if (endsInSpaces || !/\S/.test(string)) return { string, spelling: quoted(string) };
  if (body.at(-1) === "") body.pop();
  const lines = body.map((line) => line.slice(event.indent));
  while (chomping !== CHOMPING_MODE.KEEP && lines.at(-1) === "") lines.pop();
  const mark = chomping === CHOMPING_MODE.KEEP ? "+" : chomping === CHOMPING_MODE.STRIP ? "-" : "";
  return { string, spelling: blockSpelling(event.style === SCALAR_STYLE.LITERAL_BLOCK ? "|" : ">", mark, lines) };
}

const NULLS: ReadonlySet<string> = new Set(["", "~", "null", "Null", "NULL"]);
const BOOLS: ReadonlyMap<string, boolean> = new Map([
  ...["true", "True", "TRUE"].map((word) => [word, true] as const),
  ...["false", "False", "FALSE"].map((word) => [word, false] as const),
]);

/** What the core schema (YAML 1.2, section 10.3.2) makes of a scalar without quotes or a tag. */
export function meaningOfPlain(source: string, written: Written): Value {
  // Every number starts with a digit, a sign or a dot, and those come before the colon in ASCII.
  if (source < ":" && source !== "") return numberOrString(source, written);
  if (source.length <= 5) {
    if (NULLS.has(source)) return { kind: "null", type: DYNAMIC, written };
    const bool = BOOLS.get(source);
    if (bool !== undefined) return { kind: "bool", value: bool, written };
  }
  return { kind: "string", value: source, written };
}

function numberOrString(source: string, written: Written): Value {
  if (isDecimalText(source)) {
    // No two readers agree on a leading zero: it is octal to one, decimal to another and an account id to its author.
    // A huge exponent is most likely part of a Git hash.
    const isVerbatim = /^[-+]?0\d+$/.test(source) || hasHugeExponent(source);
    return isVerbatim ? { kind: "verbatim", value: source, written } : { kind: "number", value: source, written };
  }
  if (/^0(?:x[\da-fA-F]+|o[0-7]+)$/.test(source)) {
    if (source.length > MAX_DIGITS) return { kind: "verbatim", value: source.toLowerCase(), written };
    return { kind: "number", value: String(BigInt(source)), written };
  }
  if (!/^(?:[-+]?\.(?:inf|Inf|INF)|\.nan|\.NaN|\.NAN)$/.test(source)) return { kind: "string", value: source, written };
  return { kind: "verbatim", value: source.toLowerCase().replace("+", ""), written };
}

/** A standard tag gives a scalar its type, in quotes too, if the text suits that type. Otherwise it is a string. */
export function meaningUnderTag(tag: string, source: string, written: Written): Value {
  const suits =
    tag === "!!float" ||
    (tag === "!!int" && /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(source)) ||
    (tag === "!!bool" && BOOLS.has(source)) ||
    (tag === "!!null" && NULLS.has(source));
  return suits ? meaningOfPlain(source, written) : { kind: "string", value: source, written };
}
