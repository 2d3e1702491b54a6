// Reads a string in double quotes as HCL does, for paths and for type text.

import { normalized } from "../errors/text.ts";

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ['"', '"'],
  ["\\", "\\"],
]);

/** Reports a mistake at an offset of the text being read. */
export type Fail = (offset: number, expected: string) => never;

/** Reads the HCL string literal whose opening quote is at `start`. */
export function readQuoted(text: string, start: number, fail: Fail): { value: string; end: number } {
  const special = /["\\\n]|\$?\$\{|%?%\{/g;
  let value = "";
  for (let at = start + 1; ; ) {
    special.lastIndex = at;
    const found = special.exec(text);
    if (!found || found[0] === "\n") return fail(found?.index ?? text.length, "a closing quote");
    value += text.slice(at, found.index);
    at = special.lastIndex;
    if (found[0] === '"') return { value: normalized(value), end: at };
    if (found[0] === "\\") {
      const [character, length] = readEscape(text, at, fail);
      value += character;
      at += length;
    } else {
      value += unescapeTemplateMark(found[0], found.index, fail);
    }
  }
}

/** Turns `$${` into `${`, and refuses a real interpolation or directive. */
export function unescapeTemplateMark(mark: string, offset: number, fail: Fail): string {
  return mark.length === 3
    ? mark.slice(1)
    : fail(offset, `plain text, not a template (write ${mark[0]}${mark} for ${mark})`);
}

function readEscape(text: string, at: number, fail: Fail): [character: string, length: number] {
  const simple = ESCAPES.get(text[at] ?? "");
  if (simple !== undefined) return [simple, 1];
  const unicode = /^(?:u[\da-fA-F]{4}|U[\da-fA-F]{8})/.exec(text.slice(at, at + 9))?.[0];
  const code = unicode === undefined ? -1 : Number.parseInt(unicode.slice(1), 16);
  if (unicode === undefined || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
    return fail(at - 1, 'one of the escapes \\n, \\r, \\t, \\", \\\\, \\uNNNN and \\UNNNNNNNN');
  }
  return [String.fromCodePoint(code), unicode.length];
}
