// Walks through the parser's events, and works out the offsets that they lack.

import type { AliasEvent, DocumentEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from "js-yaml";
import { EVENT_ID, SCALAR_STYLE } from "js-yaml";
import type { Parsed } from "./parse.ts";

export type ContentEvent = ScalarEvent | SequenceEvent | MappingEvent;
export type NodeEvent = ContentEvent | AliasEvent;

const STANDARD_TAGS = "tag:yaml.org,2002:";
const COLON_AFTER_KEY = /[\s?]*(?:#[^\n]*\n\s*)*:/y;

export function isQuoted({ style }: ScalarEvent): boolean {
  return style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED;
}

export class EventCursor {
  private index = 0;
  /** The end of the last thing whose offset is known. */
  private passed = 0;
  private directives: DocumentEvent["directives"] = [];
  private readonly events: (Event | undefined)[];
  private readonly content: string;

  constructor({ events, parsed }: Parsed) {
    this.events = events;
    this.content = parsed;
  }

  /** Moves into the next document, and says whether there is one. */
  enterDocument(): boolean {
    const event = this.events[this.index++];
    if (event?.type === EVENT_ID.DOCUMENT) this.directives = event.directives;
    return event !== undefined;
  }

  /** If the list, map or document ends here, moves out of it. */
  leaves(): boolean {
    if (this.events[this.index]?.type !== EVENT_ID.POP) return false;
    this.index++;
    return true;
  }

  peek(): NodeEvent {
    const event = this.events[this.index];
    if (!event || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) throw new Error("a node is missing");
    return event;
  }

  take(): NodeEvent {
    const event = this.peek();
    // The events take more memory than the nodes that are built from them, so each is let go as soon as it is read.
    this.events[this.index++] = undefined;
    if (event.type === EVENT_ID.ALIAS) this.passed = event.anchorEnd;
    else if (event.type !== EVENT_ID.SCALAR) this.passed = event.start;
    else if (event.valueEnd >= 0) this.passed = event.valueEnd + (isQuoted(event) ? 1 : 0);
    else this.passed = Math.max(this.passed, event.anchorEnd, event.tagEnd);
    return event;
  }

  /** Where the next node starts, with its anchor and tag. An empty one has no offset, and gets the last known. */
  startOfNext(): number {
    const event = this.peek();
    if (event.type === EVENT_ID.ALIAS) return event.anchorStart - 1;
    let start = event.type === EVENT_ID.SCALAR ? event.valueStart - (isQuoted(event) ? 1 : 0) : event.start;
    if (event.tagStart >= 0 && (start < 0 || event.tagStart < start)) start = event.tagStart;
    if (event.anchorStart >= 0 && (start < 0 || event.anchorStart <= start)) start = event.anchorStart - 1;
    return start < 0 ? this.passed : start;
  }

  /** The dash of the next list item. Only comments, spaces and punctuation can stand between the last node and it. */
  takeDash(): number {
    const { content } = this;
    let at = this.passed;
    for (; at < content.length && content[at] !== "-"; at++) {
      if (content[at] === "#") while (at < content.length && content[at] !== "\n") at++;
    }
    this.passed = at + 1;
    return at;
  }

  /** Whether the key that was just taken has neither a colon nor a value, as in `{a, b}` or `? a`. */
  isKeyAlone(): boolean {
    const event = this.peek();
    if (event.type !== EVENT_ID.SCALAR || event.valueStart >= 0 || event.anchorStart >= 0 || event.tagStart >= 0)
      return false;
    COLON_AFTER_KEY.lastIndex = this.passed;
    return !COLON_AFTER_KEY.test(this.content);
  }

  /**
   * Where the first key of a map without brackets starts, if it shares its line with another key. The parser takes
   * `a: !tag b: c` for a map under `a`, although no other reader does and a string was most likely meant.
   */
  misplacedFirstKey(): number | undefined {
    const start = this.startOfNext();
    let at = start - 1;
    while (at >= 0 && " \t-?:".includes(this.content.charAt(at))) at--;
    const isEmptyKey = start === this.passed && this.content[start] === ":";
    return at < 0 || this.content[at] === "\n" || isEmptyKey ? undefined : start;
  }

  anchorOf({ anchorStart, anchorEnd }: NodeEvent): string {
    return this.content.slice(anchorStart, anchorEnd);
  }

  /** A node's tag in a form that needs no `%TAG` directive, since the result has none. */
  tagOf({ tagStart, tagEnd }: ContentEvent): string | undefined {
    if (tagStart < 0) return undefined;
    const spelt = this.content.slice(tagStart, tagEnd);
    const handle = /^![\w-]*!|^!/.exec(spelt)?.[0] ?? "!";
    const declared = this.directives.find((one) => one.kind === "tag" && one.handle === handle);
    const prefix =
      declared?.kind === "tag" && spelt !== "!" ? declared.prefix : handle === "!!" ? STANDARD_TAGS : handle;
    // After a declared handle, a "!" can be written only as an escape.
    const suffix = spelt.slice(handle.length);
    const full = spelt.startsWith("!<")
      ? spelt.slice(2, -1)
      : prefix + (declared ? suffix.replaceAll("%21", "!") : suffix);
    if (full.startsWith(STANDARD_TAGS)) return `!!${full.slice(STANDARD_TAGS.length)}`;
    return full.startsWith("!") ? full : `!<${full}>`;
  }
}
