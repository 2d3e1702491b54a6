// Terraform's `yamldecode` reads some texts that the YAML specification and our parser refuse: above all, brackets and
// quoted strings that go on at less indentation than their key, and a comment straight after one. The parser is given a
// copy in which those stand on one line, without comments. The copy has the same length, so its events point into the real text, from which all values are taken.

import { EVENT_ID, type Event } from "js-yaml";
import { type Slip, type Span, skim } from "./skim.ts";

export interface LenientCopy {
  readonly content: string;
  /** Where the skim gave up, if it did. */
  readonly slip: Slip | undefined;
  /** Whether the parser, too, found brackets or a quoted string at the start of each stretch that was joined. */
  agreesWith(events: readonly Event[]): boolean;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a script in a block may hold one, such as a colour code.
const CONTROL_CHARACTERS = /[\x00-\x08\x0b-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]/g;

export function lenientCopy(content: string): LenientCopy {
  const blanked: Span[] = [];
  const joined: Span[] = [];
  const holds = ({ start, end }: Span, pattern: RegExp): boolean => pattern.test(content.slice(start, end));
  const slip = skim(content, {
    filler: (span) => holds(span, /[^ ]/) && blanked.push(span),
    enclosed: (span) => holds(span, /[\n\t]/) && joined.push(span),
  });
  const withoutFillers = rewrite(content, blanked, (text) => " ".repeat(text.length));
  const onOneLine = rewrite(withoutFillers, joined, (text) => text.replace(/[\n\t]/g, " "));
  // The version in a directive changes nothing in how we read.
  const copy = onOneLine.replace(CONTROL_CHARACTERS, "_").replace(/^%YAML(?= +\d+\.\d+(?: +#.*| *)$)/gm, "#YAML");
  function agreesWith(events: readonly Event[]): boolean {
    // Blanking a comment or joining lines can hide from the parser the very mistake that the skim has found.
    if (slip) return false;
    const missing = new Set(joined.map(({ start }) => start));
    for (const event of events) {
      if (event.type === EVENT_ID.SCALAR) missing.delete(event.valueStart - 1);
      else if ("start" in event) missing.delete(event.start);
    }
    return missing.size === 0;
  }
  return { content: copy, slip, agreesWith };
}

function rewrite(content: string, spans: readonly Span[], change: (text: string) => string): string {
  let [result, done] = ["", 0];
  for (const { start, end } of spans) {
    result += content.slice(done, start) + change(content.slice(start, end));
    done = end;
  }
  return result + content.slice(done);
}
