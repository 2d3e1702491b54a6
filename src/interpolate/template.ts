// Reads the references in a string, in Hiera's forms.

import { tryParseSinglePath } from "../paths/parse.ts";
import type { SinglePath } from "../paths/path.ts";

export interface Reference {
  /** As it was written, for `missing = "keep"`. */
  readonly source: string;
  /** Unset where it is malformed. */
  readonly path: SinglePath | undefined;
  readonly lookIn: "variables" | "value" | "both";
  readonly asText: boolean;
}

export type Part = string | Reference;

const FORMS: ReadonlyMap<string, Pick<Reference, "lookIn" | "asText">> = new Map([
  ["scope", { lookIn: "variables", asText: false }],
  ["lookup", { lookIn: "value", asText: true }],
  ["hiera", { lookIn: "value", asText: true }],
  ["alias", { lookIn: "value", asText: false }],
]);

export function hasReferences(text: string): boolean {
  return text.includes("%{");
}

export function readTemplate(text: string): Part[] {
  const parts: Part[] = [];
  let at = 0;
  for (let start = text.indexOf("%{"); start >= 0; start = text.indexOf("%{", at)) {
    if (start > at) parts.push(text.slice(at, start));
    const end = closingBrace(text, start);
    if (end < 0) return [...parts, { source: text.slice(start), path: undefined, lookIn: "both", asText: false }];
    at = end + 1;
    parts.push(readReference(text.slice(start, at)));
  }
  return at < text.length ? [...parts, text.slice(at)] : parts;
}

/** A brace inside a quoted key does not end the reference. */
function closingBrace(text: string, start: number): number {
  const first = text.indexOf("}", start);
  if (first < 0 || !/["']/.test(text.slice(start, first))) return first;
  const quoted = /^(?:[^}"']|"(?:[^"\\]|\\.)*"|'[^']*')*\}/.exec(text.slice(start, first + 1000));
  return quoted ? start + quoted[0].length - 1 : first;
}

function readReference(source: string): Part {
  const inner = source.slice(2, -1).trim();
  if (["", "::", '""', "''", '"::"', "'::'"].includes(inner)) return "";
  const [, name = "", , argument] = /^(\w+)\(\s*(["'])(.*)\2\s*\)$/s.exec(inner) ?? [];
  if (name === "literal" && argument !== undefined) return argument;
  const form = FORMS.get(name) ?? { lookIn: inner.startsWith("::") ? "variables" : "both", asText: false };
  const given = FORMS.has(name) ? (argument ?? "") : inner;
  const text = form.lookIn === "variables" ? given.replace(/^::/, "") : given;
  return { source, ...form, path: text === "" ? undefined : tryParseSinglePath(text, { looseNames: true }) };
}
