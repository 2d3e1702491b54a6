// How to write a key or a primitive that was not read from a text, so that every reader gets the same value back.

import { numberText } from "../../cty/number.ts";
import { isLiteral, type Value } from "../../cty/value.ts";
import { ODD_SPACE } from "../accidents.ts";
import { protectEscapes, unicodeEscape } from "../output.ts";

/** The words to which YAML 1.1 or 1.2 gives another meaning than a string. Some readers take them in any case. */
const RESERVED = /^(?:y|n|yes|no|on|off|true|false|null|~|<<|=)$/i;

/** Numbers in any base and times such as `1:30`, once the `_` and `,` that some readers skip are taken out. */
const NUMBER_LIKE = /^[-+]?(?:0[box][-+\da-f.p]*|[\d:]*(?:\.\d*)?(?:[ep][-+]?\d+)?|\.?inf|\.nan)$/i;
const DATE_LIKE = /^-?\d{4}-\d\d?-\d\d?(?:$|[Tt ])/;

/** What would end a plain scalar, start something else, or be refused as a pasted Markdown fence. */
const SYNTAX = /^(?:[ ?:,[\]{}#&*!|>'"%@`]|-(?: |$)|(?:---|\.\.\.)(?: |$)|~~~)|: | #|[ :]$/;

/** Characters that need an escape, because a reader refuses them, drops them or takes them for a line break. */
const NEEDS_ESCAPE = /[^\t\n -~\u00a0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;

/** Some readers of YAML 1.1 take even an exponent without a number before it for a number. */
const BARE_EXPONENT = /^e[-+]?\d+$/i;

const SIMPLE_NAME = /^[A-Za-z_/][\w./-]*$/;

/** Whether some reader takes this text, without quotes, for a bool, number, date or null. */
export function looksLikeOtherType(text: string): boolean {
  if (text === "" || RESERVED.test(text) || DATE_LIKE.test(text) || BARE_EXPONENT.test(text)) return true;
  return /^[-+.\d]/.test(text) && NUMBER_LIKE.test(text.replace(/[_,]/g, ""));
}

function spellLine(text: string): string {
  if (SIMPLE_NAME.test(text)) return RESERVED.test(text) || BARE_EXPONENT.test(text) ? quoted(text) : text;
  const isUnsafe = /[\t\n]/.test(text) || [SYNTAX, NEEDS_ESCAPE, ODD_SPACE].some((pattern) => pattern.test(text));
  return isUnsafe || looksLikeOtherType(text) ? quoted(text) : text;
}

export function spellKey(key: string): string {
  // Terraform's yamldecode takes even the quoted key for a merge.
  return key === "<<" ? '!!str "<<"' : spellLine(key);
}

export function spellPrimitive(value: Value): string {
  if (value.kind === "string") return spellString(value.value);
  // The digits are written out, because YAML 1.1 takes 1e21 for a string.
  if (value.kind === "number") return numberText(value.value).replace("+Inf", ".inf").replace("-Inf", "-.inf");
  return isLiteral(value) ? String(value.value) : "null";
}

function spellString(text: string): string {
  if (!text.includes("\n") || !/\S/.test(text) || NEEDS_ESCAPE.test(text)) return spellLine(text);
  // In a block that must state its indentation, readers disagree on a last line that holds only spaces.
  if (/^\n*[ \t]/.test(text) && text.slice(text.trimEnd().length).includes("\n ")) return quoted(text);
  const chomping = text.endsWith("\n\n") ? "+" : text.endsWith("\n") ? "" : "-";
  return blockSpelling("|", chomping, text.replace(/\n$/, "").split("\n"));
}

/** A reader takes a block's indentation from its first line, so it must be told if that line starts with a space. */
export function blockSpelling(style: "|" | ">", chomping: string, lines: readonly string[]): string {
  const startsWithSpace = /^[ \t]/.test(lines.find((line) => line !== "") ?? "");
  return `${style}${startsWithSpace ? "2" : ""}${chomping}\n${lines.join("\n")}`;
}

/** JSON's quoting is YAML's too, but for a few characters that YAML readers take for line breaks or refuse. */
export function quoted(text: string): string {
  return protectEscapes(JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape));
}
