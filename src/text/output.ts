// What the writers of YAML and JSON share.

import { MAX_BYTES, tooLarge } from "../errors/limits.ts";
import { normalized } from "../errors/text.ts";

/** Text that checks its size as it grows. */
export class Output {
  private readonly parts: string[] = [];
  private length = 0;

  add(part: string): void {
    this.length += part.length;
    if (this.length > MAX_BYTES) throw tooLarge("the result");
    this.parts.push(part);
  }

  toString(): string {
    return this.parts.join("");
  }
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/**
 * A string in double quotes, made safe to return. The host normalises every string to Unicode's form NFC, which would
 * fuse a combining accent with the "n" of a `\n` before it, and so break the escape. Such accents are escaped too.
 */
export function protectEscapes(literal: string): string {
  const isAtRisk = literal.includes("\\") && literal !== normalized(literal);
  return isAtRisk ? literal.replace(/[\u0300-\u036f]/g, unicodeEscape) : literal;
}
