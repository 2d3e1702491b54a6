// YAML would read an odd space or a Markdown fence as part of a key or a string, and say nothing.

import { mistakeAt } from "../../errors/errors.ts";
import type { Text } from "../../errors/text.ts";
import { FENCE_PROBLEM, ODD_SPACE, ODD_SPACE_PROBLEM } from "../accidents.ts";
import { type Span, skim } from "./skim.ts";

const FENCE = /^(?:`{3,}|~{3,})[\w+-]*[ \t]*$/;
const ODD_START = new RegExp(`^(?:-|[\\w.-]+:)?${ODD_SPACE.source}`);

/** Looks at the plain scalars only, since a quoted string or a block may hold such things on purpose. */
export function refusePastedText(text: Text, content: string): void {
  if (ODD_SPACE.test(content) || /```|~~~/.test(content)) skim(content, { plain: (span) => checkPlain(text, span) });
}

function checkPlain(text: Text, { start, end }: Span): void {
  let offset = start;
  for (const [index, line] of text.content.slice(start, end).split("\n").entries()) {
    const rest = line.replace(/^[ \t]+/, "");
    const at = offset + line.length - rest.length;
    const isFirst = index === 0;
    offset += line.length + 1;
    if (isFirst && !hasOnlyDashesBefore(text.content, start)) continue;
    if (FENCE.test(rest)) throw mistakeAt({ text, offset: at }, FENCE_PROBLEM);
    if (isFirst ? ODD_START.test(rest) : rest[0] === "\u00a0") throw mistakeAt({ text, offset: at }, ODD_SPACE_PROBLEM);
  }
}

function hasOnlyDashesBefore(content: string, offset: number): boolean {
  let at = offset - 1;
  while (at >= 0 && " \t-".includes(content.charAt(at))) at--;
  return at < 0 || content[at] === "\n";
}
