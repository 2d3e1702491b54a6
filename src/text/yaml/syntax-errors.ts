// Says what is wrong with a text that does not parse. The parser's own messages can quote the text, and often point
// at where it gave up rather than at the mistake, so none of them is passed on.

import { type InputError, mistakeAt } from "../../errors/errors.ts";
import type { Words } from "../../errors/problem.ts";
import { describePlace, lineAt, type Text } from "../../errors/text.ts";
import { MISSING_SPACE_PROBLEM, ODD_SPACE, ODD_SPACE_PROBLEM, SLASH_COMMENT_PROBLEM } from "../accidents.ts";
import type { Slip } from "./skim.ts";

/** Why and where the parser gave up. */
export interface Refusal {
  readonly reason: string;
  readonly offset: number;
}

const words = (says: string, advice?: string): Words => ({ says, advice });

const TAB = words("a tab is used as indentation", "use spaces");
const MISSING_COLON = words(
  'a key needs a colon and a space after it, as in "key: value"',
  "or else check the indentation, and whether a list item has lost its dash",
);
export const COLON_IN_VALUE = words(
  "a map cannot start here",
  'put a value that holds ": " in quotes, or start a new line for the key',
);
const MISSING_COMMA = words("a comma or a closing bracket is missing before this");

/** The character is syntax, so naming it gives away next to nothing of the value. */
export function cannotStartWith(character: string): Words {
  return words(`a key or value cannot start with ${character}`, "put it in quotes");
}

const SLIPS: Readonly<Record<Exclude<Slip["kind"], "first character">, Words>> = {
  "open quote": words("this quote is never closed", "add the closing quote"),
  "inner quote": words("this quote ends the string too early", "put the whole value in the other kind of quotes"),
  "open bracket": words("this bracket is never closed", "add the closing bracket, or put the value in quotes"),
  "stray bracket": words("this bracket closes nothing", "remove it, or put the value in quotes"),
  "missing comma": MISSING_COMMA,
  "colon in value": COLON_IN_VALUE,
  "missing colon": MISSING_COLON,
  "missing space": MISSING_SPACE_PROBLEM,
  "indented key": words(
    "this line is indented under a line that already has a value",
    "line it up with that line's key, or remove that value",
  ),
};

/** A tab can make a line look like one of these, and is then the cause. */
const SLIPS_OF_LAYOUT: readonly Slip["kind"][] = ["colon in value", "missing colon", "missing space", "indented key"];

/** By the words in the parser's reason. The first that fits is taken. */
const REASONS: readonly (readonly [RegExp, Words])[] = [
  [/^tab /, TAB],
  [/^alias node/, words("an alias cannot have an anchor or a tag")],
  [/^name of an/, words("an anchor or alias needs a name", "quote a string that starts with & or *")],
  [/^duplication of an anchor/, words("a value can have only one anchor")],
  [/^duplication of a tag/, words("a value can have only one tag")],
  [/directive|tag handle$/, words("a malformed % directive", "quote a string that starts with %")],
  [/\btag\b/, words("a malformed tag", "quote a string that starts with !")],
  [/escape|hexadecimal/, words("an unknown escape in double quotes", "use single quotes, or double the backslash")],
  [
    /chomping|indentation width|line break is/,
    words("text cannot follow | or > on its line", "put the value in quotes"),
  ],
  [/quoted scalar/, SLIPS["open quote"]],
  [/^missed comma|flow collection/, MISSING_COMMA],
  [/found ','/, words("a value is missing before this comma")],
  [/key-value separator/, words("a space is missing after the colon")],
  [/after a mapping key|multiline key/, MISSING_COLON],
];

/** `parsed` is the copy that the parser saw. It has no tabs in brackets or quotes, where they do no harm. */
export function syntaxError(
  text: Text,
  refusal: Refusal,
  { parsed, slip }: { readonly parsed: string; readonly slip: Slip | undefined },
): InputError {
  const { content } = text;
  const at = (offset: number, problem: Words): InputError =>
    mistakeAt({ text, offset }, accidentAt(content, offset) ?? problem);
  const offset = Math.min(refusal.offset, content.length);
  const lineStart = offset === 0 ? 0 : content.lastIndexOf("\n", offset - 1) + 1;
  const firstOnLine = skipSpaces(content, lineStart);
  // The skim may have passed a mistake that the parser stopped at, and that one comes first.
  const cause = slip && lineAt({ text, offset: slip.offset }) <= lineAt({ text, offset }) ? slip : undefined;
  if (parsed[firstOnLine] === "\t" && (!cause || SLIPS_OF_LAYOUT.includes(cause.kind))) return at(firstOnLine, TAB);
  if (cause?.kind === "first character") return at(cause.offset, cannotStartWith(content.charAt(cause.offset)));
  if (cause) return at(cause.offset, SLIPS[cause.kind]);
  const before = content.slice(lineStart, offset);
  const known = REASONS.find(([reason]) => reason.test(refusal.reason))?.[1];
  if (known === MISSING_COLON) return at(firstOnLine, known);
  if (known === MISSING_COMMA && /^\s*"[^"]*"\s*$/.test(before) && content[offset] !== ":") {
    return at(offset, words("a colon or a comma is missing before this"));
  }
  const rival = known === undefined && offset === firstOnLine ? startOfBlockAbove(content, lineStart) : undefined;
  if (rival === undefined) return at(offset, known ?? problemAt(before, content.slice(offset, offset + 2)));
  const says = `the indentation does not line up with that of ${describePlace({ text, offset: rival })}`;
  return at(offset, words(says, "give both lines the same number of spaces"));
}

/** What cannot be seen, or is a comment in another language, explains a mistake better than the syntax around it. */
function accidentAt(content: string, offset: number): Words | undefined {
  if (ODD_SPACE.test(content.charAt(offset))) return ODD_SPACE_PROBLEM;
  return /^\/[/*]/.test(content.slice(offset, offset + 2)) ? SLASH_COMMENT_PROBLEM : undefined;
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
function problemAt(before: string, here: string): Words {
  const isDash = /^-(?:\s|$)/.test(here);
  const followsEnd = /["'\]}]\s*$/.test(before);
  if (/^[\]}]/.test(here)) return SLIPS["stray bracket"];
  if (/^[@`%,]/.test(here) && !followsEnd) return cannotStartWith(here[0] === "," ? "a comma" : here.charAt(0));
  if (before.trim() === "" && isDash) {
    return words("this list item does not line up with a list above it", "check its indentation, or remove the dash");
  }
  if (before.trim() === "") {
    return words(
      "the indentation does not line up with the lines before",
      "check the spaces at the start of the line, and whether a list item has lost its dash",
    );
  }
  if (isDash)
    return words("a list cannot start on the line of its key", "start a new line, or put the value in quotes");
  if (followsEnd)
    return words("text follows a closing quote or bracket", "remove it, or put the whole value in quotes");
  return words("this is not valid YAML", "check the indentation and quotes");
}
