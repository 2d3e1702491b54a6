// The constants that a default can be made of.

import { parseNumber } from "../cty/number.ts";
import { boolValue, nullValue, numberValue, objectValue, stringValue, tupleValue, type Value } from "../cty/value.ts";
import { unescapeTemplateMark } from "../paths/hcl-text.ts";
import type { Scanner } from "./scanner.ts";

export function readConstant(scanner: Scanner): Value {
  if (scanner.sees('"')) return stringValue(scanner.quoted());
  if (scanner.sees("<<")) return stringValue(readHeredoc(scanner));
  if (scanner.sees("[")) return scanner.nested(() => tupleValue(scanner.items(() => readConstant(scanner))));
  if (scanner.sees("{")) {
    const entries = new Map<string, Value>();
    scanner.nested(() => scanner.attributes((name) => entries.set(name, readConstant(scanner))));
    return objectValue(entries);
  }
  if (scanner.accept("(")) {
    const inner = scanner.nested(() => readConstant(scanner));
    scanner.expect(")");
    return inner;
  }
  const start = scanner.at;
  const digits = scanner.match(/(?:-[ \t]*)?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y)?.[0];
  const number = digits === undefined ? undefined : parseNumber(digits.replace(/[ \t]/g, ""));
  if (number !== undefined) return numberValue(number);
  const word = scanner.word();
  if (word === "true" || word === "false") return boolValue(word === "true");
  if (word === "null") return nullValue();
  return scanner.fail(start, "a constant: a number, a string in quotes, a heredoc, true, false, null, [...] or {...}");
}

function readHeredoc(scanner: Scanner): string {
  const start = scanner.at;
  const flush = scanner.match(/<<-?/y)?.[0] === "<<-";
  const marker = scanner.word();
  if (marker === "" || !scanner.match(/[ \t]*\n/y)) scanner.fail(scanner.at, "a marker such as EOT, then a new line");
  const lines: string[] = [];
  for (;;) {
    const offset = scanner.at;
    const line = scanner.match(/[^\n]*/y)?.[0] ?? "";
    if (line.trim() === marker) break;
    if (!scanner.match(/\n/y)) scanner.fail(start, "a line with only its marker to end this heredoc");
    lines.push(
      line.replace(/\$?\$\{|%?%\{/g, (mark, at: number) => unescapeTemplateMark(mark, offset + at, scanner.fail)),
    );
  }
  const indents = lines.map((line) => line.search(/\S/));
  const indent = flush ? indents.reduce((least, one) => (one < 0 ? least : Math.min(least, one)), Infinity) : 0;
  return lines.map((line, i) => `${indents[i] === -1 ? line : line.slice(indent)}\n`).join("");
}
