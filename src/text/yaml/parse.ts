// Text to the events of js-yaml, which give the order, style and offsets of all nodes.

import { EVENT_ID, type Event, parseEvents, YAMLException } from "js-yaml";
import { cleanSavedText } from "../../cty/text.ts";
import { InputError } from "../../errors/errors.ts";
import { MAX_DEPTH, MAX_VALUES, Tally, tooDeep } from "../../errors/limits.ts";
import type { Text } from "../../errors/text.ts";
import { refuseConflictMarkers } from "../accidents.ts";
import { withoutJsonComments } from "../json/comments.ts";
import { lenientCopy } from "./lenient.ts";
import { refusePastedText } from "./pasted.ts";
import { skim } from "./skim.ts";
import { type Refusal, syntaxError } from "./syntax-errors.ts";

/** The parser also counts a scalar, and a node that it tries as a key. The reader checks the exact limit. */
const PARSER_DEPTH = MAX_DEPTH + 3;

export interface Parsed {
  readonly events: Event[];
  /** What the parser saw: the text, with spaces for any JSON comments and for comments inside joined brackets. */
  readonly parsed: string;
}

/** `tally` has the count of the call's earlier texts. */
export function parseText(text: Text, tally: Tally): Parsed {
  refuseConflictMarkers(text, "all");
  const content = withoutJsonComments(text);
  refuseTooManyTokens(content, tally);
  refusePastedText(text, content);
  const strict = tryToParse(content, text);
  if (Array.isArray(strict)) return { events: strict, parsed: content };

  const copy = lenientCopy(content);
  const lenient = copy.content === content ? strict : tryToParse(copy.content, text);
  if (Array.isArray(lenient) && copy.agreesWith(lenient)) {
    // A scalar that has one line in the copy may have several in the text, which must then be folded.
    for (const event of lenient) if (event.type === EVENT_ID.SCALAR) event.fast = false;
    return { events: lenient, parsed: copy.content };
  }
  refuseConflictMarkers(text, "any");
  const seen = { parsed: copy.content, slip: copy.slip };
  if (!Array.isArray(lenient)) throw syntaxError(text, lenient, seen);
  // What the strict parser refused may be a form that the copy allows, so a slip is the better witness.
  throw syntaxError(text, copy.slip ? { reason: "", offset: copy.slip.offset } : strict, seen);
}

/** Whether a document of the text is a map with a key. Its aliases are not looked up, and it may have other mistakes. */
export function isTextOfMap(content: string): boolean {
  try {
    const { events } = parseText({ name: "", content: cleanSavedText(content) }, new Tally());
    const startsMap = (at: number): boolean =>
      events[at + 1]?.type === EVENT_ID.MAPPING && events[at + 2]?.type !== EVENT_ID.POP;
    return events.some(({ type }, at) => type === EVENT_ID.DOCUMENT && startsMap(at));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The nodes that the reader would count in a text. One that needs more than the plain parser counts as none. */
export function countYamlValues(content: string): number {
  refuseTooManyTokens(content, new Tally());
  try {
    // The reader does not count the key `<<`.
    let count = 1 - content.split("<<").length;
    for (const { type } of parseEvents(content, { maxDepth: PARSER_DEPTH })) {
      if (type !== EVENT_ID.POP && type !== EVENT_ID.DOCUMENT) count++;
    }
    return count;
  } catch (error) {
    if (error instanceof YAMLException) return 0;
    throw error;
  }
}

/** The parser builds all events before we see one, so a text that is long enough to pass the limit is counted first. */
function refuseTooManyTokens(content: string, { count }: Tally): void {
  if (count + content.length <= MAX_VALUES) return;
  const tally = new Tally();
  tally.add(count);
  const slip = skim(content, { token: () => tally.add(1) });
  // The skim does not see what follows a slip, where each character may be a token.
  if (slip) tally.add(content.slice(slip.offset).replace(/[^-:?,[{]+/g, "").length);
}

function tryToParse(content: string, text: Text): Event[] | Refusal {
  try {
    return parseEvents(content, { maxDepth: PARSER_DEPTH });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    if (error.reason.includes("maxDepth")) throw tooDeep(text.name);
    return { reason: error.reason, offset: error.mark?.position ?? 0 };
  }
}
