// Says what is wrong with a text that does not parse. The parser's own messages can quote the text, and often point
// at where it gave up rather than at the mistake, so none of them is passed on.

import type { InputError } from "../../errors/errors.ts";
import { mistakeAt } from "../../errors/errors.ts";
import { describePlace, lineAt, type Text } from "../../errors/text.ts";
import { MISSING_SPACE_PROBLEM } from "../accidents.ts";
import type { Slip } from "./skim.ts";

/** Why and where the parser gave up. */
export interface Refusal {
  readonly reason: string;
  readonly offset: number;
}

const TAB = "a tab is used as indentation; use spaces";
const INDENTATION = "the indentation does not line up with the lines before; check the spaces at the start of the line";
const MISSING_COLON =
  'a key needs a colon and a space after it, as in "key: value"; or else check the indentation, and whether a list item has lost its dash';
export const COLON_IN_VALUE =
  'a map cannot start here; put a value that holds ": " in quotes, or start a new line for the key';
const MISSING_COMMA = "a comma or a closing bracket is missing before this";

const SLIPS: Readonly<Record<Slip["kind"], string>> = {
  "open quote": "this quote is never closed; add the closing quote",
  "open bracket": "this bracket is never closed; add the closing bracket, or put the value in quotes",
  "missing comma": MISSING_COMMA,
  "colon in value": COLON_IN_VALUE,
  "missing colon": MISSING_COLON,
  "missing space": MISSING_SPACE_PROBLEM,
  "indented key":
    "this line is indented under a line that already has a value; line it up with that line's key, or remove that value",
};

/** By the words in the parser's reason. The first that fits is taken. */
const REASONS: readonly (readonly [RegExp, string])[] = [
  [/^tab /, TAB],
  [/^alias node/, "an alias cannot have an anchor or a tag"],
  [/^name of an/, "an anchor or alias needs a name; quote a string that starts with & or *"],
  [/^duplication of an anchor/, "a value can have only one anchor"],
  [/^duplication of a tag/, "a value can have only one tag"],
  [/directive|tag handle$/, "a malformed % directive; quote a string that starts with %"],
  [/\btag\b/, "a malformed tag; quote a string that starts with !"],
  [/escape|hexadecimal/, "an unknown escape in double quotes; use single quotes, or double the backslash"],
  [/chomping|indentation width|line break is/, "text cannot follow | or > on its line; put the value in quotes"],
  [/quoted scalar/, SLIPS["open quote"]],
  [/^missed comma|flow collection/, MISSING_COMMA],
  [/found ','/, "a value is missing before this comma"],
  [/key-value separator/, "a space is missing after the colon"],
  [/after a mapping key|multiline key/, MISSING_COLON],
];

export function syntaxError(text: Text, refusal: Refusal, slip: Slip | undefined): InputError {
  const { content } = text;
  const offset = Math.min(refusal.offset, content.length);
  const lineStart = offset === 0 ? 0 : content.lastIndexOf("\n", offset - 1) + 1;
  const line = /[^\n]*/y;
  line.lastIndex = lineStart;
  const tab = /^ *\t/.exec(line.exec(content)?.[0] ?? "")?.[0];
  const isInside = slip?.kind === "open quote" || slip?.kind === "open bracket";
  if (tab && !isInside) return mistakeAt({ text, offset: lineStart + tab.length - 1 }, TAB);
  // The skim may have passed a mistake that the parser stopped at, and that one comes first.
  if (slip && lineAt({ text, offset: slip.offset }) <= lineAt({ text, offset }))
    return mistakeAt({ text, offset: slip.offset }, SLIPS[slip.kind]);
  const known = REASONS.find(([words]) => words.test(refusal.reason))?.[1];
  if (known === MISSING_COLON) return mistakeAt({ text, offset: skipSpaces(content, lineStart) }, known);
  const rival =
    known === undefined && offset === skipSpaces(content, lineStart)
      ? startOfBlockAbove(content, lineStart)
      : undefined;
  if (rival !== undefined) {
    const problem = `the indentation does not line up with that of ${describePlace({ text, offset: rival })}`;
    return mistakeAt({ text, offset }, `${problem}; give both lines the same number of spaces`);
  }
  return mistakeAt(
    { text, offset },
    known ?? problemAt(content.slice(lineStart, offset), content.slice(offset, offset + 2)),
  );
}

/**
 * The first line of a block sets its indentation. If a later line has less, but more than the block's parent, either of
 * the two may be the one that slipped. For such a line, this gives the start of that first line.
 */
function startOfBlockAbove(content: string, lineStart: number): number | undefined {
  const indent = skipSpaces(content, lineStart) - lineStart;
  let first: number | undefined;
  for (let end = lineStart - 1; end > 0; ) {
    const start = content.lastIndexOf("\n", end - 1) + 1;
    const at = skipSpaces(content, start);
    if (content.startsWith("---", start)) break;
    if (at < end && content[at] !== "#") {
      if (at - start === indent) return undefined;
      // A key after a dash lines up with the keys below it.
      const key = content.startsWith("- ", at) ? skipSpaces(content, at + 1) : undefined;
      if (key !== undefined && key - start === indent) return undefined;
      if (at - start < indent) return key !== undefined && key - start > indent ? key : first;
      first = at;
    }
    end = start - 1;
  }
  return first;
}

function skipSpaces(content: string, from: number): number {
  let at = from;
  while (content[at] === " ") at++;
  return at;
}

/** The parser blames the indentation for whatever it cannot go on with, so the text itself has to tell. */
function problemAt(before: string, here: string): string {
  const isDash = /^-(?:\s|$)/.test(here);
  if (/^[@`%,\]}]/.test(here)) return "a value cannot start with this character; put it in quotes";
  if (before.trim() === "") {
    const mixed = "this list item does not line up with a list above it; check its indentation, or remove the dash";
    return isDash ? mixed : `${INDENTATION}, and whether a list item has lost its dash`;
  }
  if (isDash) return "a list cannot start on the line of its key; start a new line, or put the value in quotes";
  if (/["'\]}]\s*$/.test(before)) return "text follows a closing quote or bracket; put the whole value in quotes";
  return "this is not valid YAML; check the indentation and quotes";
}
