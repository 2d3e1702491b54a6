// Reads the references in a string: Hiera's forms, relative references such as `%{..owner}`, and the spread `%{verbs...}`.

import { atAnyDepth, STRING } from "../cty/type.ts";
import { mayStartWith } from "../cty/unknown.ts";
import { type UnknownValue, unknownValue, type Value } from "../cty/value.ts";
import { tryParseSinglePath } from "../paths/parse.ts";
import type { SinglePath } from "../paths/path.ts";

export interface Reference {
  /** As it was written, for `missing = "keep"`. */
  readonly source: string;
  /** Unset where it is malformed. */
  readonly path: SinglePath | undefined;
  readonly lookIn: "variables" | "value" | "both";
  /** With one dot the path starts at the map that holds the string, with two at the next one, and with none at the top. */
  readonly dots: number;
  readonly asText: boolean;
  /** Whether it is written as a spread. Anywhere but as a whole list item, that is malformed. */
  readonly spreads: boolean;
  /** Which one it is, counted from one, if its string has several. */
  readonly position?: number;
}

type Form = Pick<Reference, "lookIn" | "asText">;

const FORMS: ReadonlyMap<string, Form> = new Map([
  ["scope", { lookIn: "variables", asText: false }],
  ["lookup", { lookIn: "value", asText: true }],
  ["hiera", { lookIn: "value", asText: true }],
  ["alias", { lookIn: "value", asText: false }],
]);

const MALFORMED = { path: undefined, lookIn: "both", dots: 0, asText: false, spreads: false } as const;

export function hasReferences(text: string): boolean {
  return text.includes("%{");
}

/** Whether a reference in the text starts with a dot. It is a quick look, which may count a malformed one too. */
export function mayHaveRelativeReferences(text: string): boolean {
  return /%\{\s*(?:\w+\(\s*["'])?\./.test(text);
}

/** The reference of a list item that is only a spread. */
export function spreadIn(text: string): Reference | undefined {
  if (!text.startsWith("%{") || !text.includes("...") || closingBrace(text, 0) !== text.length - 1) return undefined;
  const reference = readReference(text);
  return typeof reference !== "string" && reference.spreads ? reference : undefined;
}

/** The pieces of any other string, or of a key. */
export function readTemplate(text: string): (string | Reference)[] {
  const pieces = piecesOf(text);
  if (text.indexOf("%{") === text.lastIndexOf("%{")) return pieces;
  let position = 0;
  const numbered = pieces.map((piece) => (typeof piece === "string" ? piece : { ...piece, position: ++position }));
  return position > 1 ? numbered : pieces;
}

function piecesOf(text: string): (string | Reference)[] {
  const pieces: (string | Reference)[] = [];
  let at = 0;
  for (let start = text.indexOf("%{"); start >= 0; start = text.indexOf("%{", at)) {
    if (start > at) pieces.push(text.slice(at, start));
    const end = closingBrace(text, start);
    if (end < 0) return [...pieces, { ...MALFORMED, source: text.slice(start) }];
    at = end + 1;
    const piece = readReference(text.slice(start, at));
    pieces.push(typeof piece !== "string" && piece.spreads ? { ...piece, path: undefined } : piece);
  }
  return at < text.length ? [...pieces, text.slice(at)] : pieces;
}

/** A brace inside a quoted key does not end the reference. */
function closingBrace(text: string, start: number): number {
  const first = text.indexOf("}", start);
  if (first < 0 || !/["']/.test(text.slice(start, first))) return first;
  const quoted = /^(?:[^}"']|"(?:[^"\\]|\\.)*"|'[^']*')*\}/.exec(text.slice(start, first + 1000));
  return quoted ? start + quoted[0].length - 1 : first;
}

function readReference(source: string): string | Reference {
  const inner = source.slice(2, -1).trim();
  const whole = readInner(source, inner);
  // The last key of a JSON Pointer may end in three dots, so the spread is tried second.
  if (typeof whole === "string" || whole.path || !inner.endsWith("...")) return whole;
  const spread = readInner(source, inner.slice(0, -3).trimEnd());
  return typeof spread !== "string" && spread.path ? { ...spread, spreads: true } : whole;
}

function readInner(source: string, inner: string): string | Reference {
  if (["", "::", '""', "''", '"::"', "'::'"].includes(inner)) return "";
  const [, name = "", , argument] = /^(\w+)\(\s*(["'])(.*)\2\s*\)$/s.exec(inner) ?? [];
  if (name === "literal" && argument !== undefined) return argument;
  const { lookIn, asText } = FORMS.get(name) ?? {
    lookIn: inner.startsWith("::") ? "variables" : "both",
    asText: false,
  };
  const given = FORMS.has(name) ? (argument ?? "") : inner;
  const text = given.replace(lookIn === "variables" ? /^::/ : /^\.+/, "");
  const dots = lookIn === "variables" ? 0 : given.length - text.length;
  const path = text === "" ? undefined : tryParseSinglePath(text, { looseNames: true });
  return { source, path, lookIn: dots > 0 ? "value" : lookIn, dots, asText, spreads: false };
}

const mayHoldReferences = atAnyDepth(
  (type) =>
    ["string", "map", "dynamic"].includes(type.kind) ||
    (type.kind === "object" && [...type.attributes.keys()].some(hasReferences)),
);

/** An unknown string may prove to hold references, and if it is nothing but one, to become any value. */
export function interpolatedUnknown(unknown: UnknownValue): Value {
  if (!mayHoldReferences(unknown.type)) return unknown;
  const { notNull, prefix = "" } = unknown.refinements;
  const plainStart = prefix.replace(/%(?:\{.*)?$/s, "");
  return plainStart === "" ? unknownValue() : unknownValue(STRING, { notNull, prefix: plainStart });
}

/** Whether a list item may give any number of elements. An unknown does if it may prove to be a spread. */
export function maySpread(item: Value): boolean {
  if (item.kind === "unknown") return mayStartWith(item, "%{");
  return item.kind === "string" && spreadIn(item.value) !== undefined;
}
