// Names and strings as HCL spells them.

import { normalized } from "./text.ts";

/** An HCL identifier. Built on first use, because compiling Unicode classes is slow enough to show at start-up. */
let identifier: RegExp | undefined;

/** The identifier that starts at `offset`, or `""`. */
export function identifierAt(text: string, offset: number): string {
  identifier ??= /[\p{ID_Start}_][\p{ID_Continue}-]*/uy;
  identifier.lastIndex = offset;
  return identifier.exec(text)?.[0] ?? "";
}

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_][\w-]*$/.test(text) || (text !== "" && identifierAt(text, 0) === text);
}

/** `text` as an HCL string literal. */
export function quote(text: string): string {
  const literal = JSON.stringify(text)
    .replace(/\\./g, (sequence) => (sequence === "\\b" ? "\\u0008" : sequence === "\\f" ? "\\u000c" : sequence))
    .replace(/([$%])\{/g, "$1$1{");
  // The host normalises every string to Unicode's form NFC. A combining accent after an escape such as `\n` would then
  // fuse with the "n", and break the escape. If normalising would change anything, all but ASCII is escaped.
  return literal === normalized(literal) ? literal : literal.replace(/[^ -~]/gu, unicodeEscape);
}

function unicodeEscape(character: string): string {
  const digits = (character.codePointAt(0) ?? 0).toString(16);
  return digits.length > 4 ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`;
}

const NAMES_SHOWN = 10;

/** As in `"a", "b" and "c"`. Of many names, only the first few are shown. */
export function quoteAll(names: readonly string[]): string {
  const shown = names.slice(0, NAMES_SHOWN).map(quote);
  const last = names.length > NAMES_SHOWN ? `${names.length - NAMES_SHOWN} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(", ")} and ${last}` : (last ?? "");
}
