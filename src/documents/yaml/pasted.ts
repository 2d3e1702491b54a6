// YAML would read an odd space or a Markdown fence as part of a key or a string, and say nothing.

import { CST } from "yaml";
import { FENCE_PROBLEM, ODD_SPACE, ODD_SPACE_PROBLEM } from "../accidents.ts";
import type { Text } from "../format.ts";
import { mistakeIn } from "../format.ts";

const FENCE = /^(?:`{3,}|~{3,})[\w+-]*[ \t]*$/;
const ODD_START = new RegExp(`^(?:-|[\\w.-]+:)?${ODD_SPACE.source}`);

/** Passes on the lexemes of a text, having looked at those that are plain scalars. */
export function refusePastedText(text: Text, lexemes: Iterable<string>): Iterable<string> {
  const { content } = text;
  return ODD_SPACE.test(content) || /```|~~~/.test(content) ? checked(text, lexemes) : lexemes;
}

function* checked(text: Text, lexemes: Iterable<string>): Iterable<string> {
  let offset = 0;
  let next: "token" | "plain" | "block" = "token";
  let afterBlockHeader = false;
  let startsLine = true;
  for (const lexeme of lexemes) {
    yield lexeme;
    const type: CST.TokenType | null = next === "token" ? CST.tokenType(lexeme) : null;
    if (type === "scalar") {
      next = afterBlockHeader ? "block" : "plain";
      afterBlockHeader = false;
    }
    // These three are marks of the lexer's own, which stand for no text.
    if (type === "scalar" || type === "doc-mode" || type === "flow-error-end") continue;
    if (next === "plain") checkPlain(text, lexeme, { offset, startsLine });
    afterBlockHeader ||= type === "block-scalar-header";
    if (type !== "space" && type !== "seq-item-ind") startsLine = lexeme.endsWith("\n") || next === "block";
    offset += lexeme.length;
    next = "token";
  }
}

function checkPlain(text: Text, scalar: string, start: { offset: number; startsLine: boolean }): void {
  let { offset } = start;
  for (const [index, line] of scalar.split("\n").entries()) {
    const rest = line.replace(/^[ \t]+/, "");
    const at = offset + line.length - rest.length;
    const isFirst = index === 0;
    offset += line.length + 1;
    if (isFirst && !start.startsLine) continue;
    if (FENCE.test(rest)) throw mistakeIn(text, at, FENCE_PROBLEM);
    if (isFirst ? ODD_START.test(rest) : rest[0] === "\u00a0") throw mistakeIn(text, at, ODD_SPACE_PROBLEM);
  }
}
