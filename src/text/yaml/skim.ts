// A quick pass over YAML text that finds where each scalar and each pair of brackets starts and ends, and builds
// nothing. The parser gives either all of a text's events or one terse error, so this pass supplies what it cannot: a
// count before memory is spent, the stretches that need leniency, and the place at which a mistake began.
// It never decides what a text means, and an ordinary valid file does not pass through it.

import { looksLikeEntry } from "../accidents.ts";

/** A stretch of the text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Slip {
  readonly kind:
    | "open quote"
    | "inner quote"
    | "open bracket"
    | "missing comma"
    | "colon in value"
    | "missing colon"
    | "missing space"
    | "indented key"
    | "first character"
    | "stray bracket";
  readonly offset: number;
}

export interface SkimVisitor {
  /** Each scalar, indicator, bracket and comma. */
  token?(): void;
  plain?(span: Span): void;
  /** A quoted scalar outside brackets, or the outermost brackets with all that they hold before any slip. */
  enclosed?(span: Span): void;
  /** White space that follows a key's colon, a comment inside brackets, and one straight after a quote or bracket. */
  filler?(span: Span): void;
}

const BLANK = /[ \t\n]*/y;
const SPACES = /[ \t]*/y;
const REST_OF_LINE = /[^\n]*/y;
const WORD = /[^ \t\n]*/y;
const WORD_IN_BRACKETS = /[^ \t\n,[\]{}]*/y;
const INDICATOR = /[-?:](?![^ \t\n])/y;
const DOCUMENT_MARKER = /(?:---|\.\.\.)(?![^ \t\n])/y;
const END_OF_PLAIN = /:(?![^ \t\n])|[ \t]#|\n|$/g;
const END_OF_PLAIN_IN_BRACKETS = /:(?![^ \t\n,[\]{}])|[ \t\n]#|[,[\]{}]|$/g;
const COLON_FOLLOWS = /[ \t]*:/y;
const AFTER_QUOTE = /[ \t]*(?:[\n#:,\]}]|$)/y;
const AFTER_ALIAS = /[ \t]*(?:[\n#:]|$)/y;
const OPENS_JSON = /'\s*[[{]/y;
/** Where a comment would start, in `"<a href="#top">"` or `'pa'#ss'`. It is the rest of a string that has its quote inside. */
const REST_OF_STRING = /(?<=(["']))#[^\s"']{1,200}\1(?:[^\n]{0,1000}\1)?[ \t,\]}]*$/my;
/** After an opening bracket or a comma it needs a space, since `[#fff]` is more likely a string without its quotes. */
const COMMENT_IN_BRACKETS = /(?<=[\s"'\]}])#|#\s/y;
const DIRECTIVE = /%\w/y;
const STARTS_ENTRY = /-(?![^ \t\n])|(?:[^\s:"']+|"[^"\n]*"|'[^'\n]*'):(?![^ \t\n])/y;

/** Visits the parts of `content` in order, up to the first slip, which it returns. */
export function skim(content: string, visitor: SkimVisitor): Slip | undefined {
  const skimmer = new Skimmer(content, visitor);
  skimmer.run();
  return skimmer.slip;
}

class Skimmer {
  slip: Slip | undefined;
  private at = 0;
  private lineStart = 0;
  /** The column of the key or dash that the next value belongs to. */
  private parent = -1;

  constructor(
    private readonly content: string,
    private readonly visitor: SkimVisitor,
  ) {}

  run(): void {
    while (this.at < this.content.length && !this.slip) {
      this.lineStart = this.at;
      if (this.isAt(DOCUMENT_MARKER)) {
        this.at += 3;
        this.parent = -1;
      }
      if (!this.isAt(DIRECTIVE, this.lineStart)) this.line();
      this.skip(REST_OF_LINE);
      this.at++;
    }
  }

  /** Passes the indicators, keys and the value of one line. The value may take further lines. */
  private line(): void {
    let column: number | undefined;
    let isAfterKey = false;
    while (!this.slip) {
      this.skip(SPACES);
      const start = this.at;
      const first = this.content[start];
      if (first === undefined || first === "\n" || first === "#") return;
      this.visitor.token?.();
      if (this.isAt(INDICATOR)) {
        this.parent = this.at++ - this.lineStart;
        continue;
      }
      column ??= start - this.lineStart;
      if (first === "&" || first === "!") {
        this.skip(WORD);
        continue;
      }
      if (!this.isKey(first, isAfterKey)) return;
      if (isAfterKey) this.fail("colon in value", start);
      const afterColon = ++this.at;
      this.skip(SPACES);
      this.visitor.filler?.({ start: afterColon, end: this.at });
      this.parent = column;
      isAfterKey = true;
    }
  }

  /** Passes a node, and says whether a colon follows it. */
  private isKey(first: string, isAfterKey: boolean): boolean {
    const start = this.at;
    if (first === "|" || first === ">") {
      this.block();
      return false;
    }
    if ("%@`".includes(first)) this.fail("first character", start);
    if (first === "*") this.alias();
    else if ("]}".includes(first)) this.fail("stray bracket", start);
    else if (`"'[{`.includes(first)) this.enclosed(first === "[" || first === "{");
    else this.plain(isAfterKey);
    this.skip(SPACES);
    return !this.slip && this.content[this.at] === ":";
  }

  /** `*`, `*.example.com: x` and a schedule such as `* * * * *` are strings that lack their quotes. */
  private alias(): void {
    const start = this.at;
    this.skip(WORD);
    const isAlias = this.at > start + 1 && this.content[this.at - 1] !== ":" && this.isAt(AFTER_ALIAS);
    if (!isAlias) this.fail("first character", start);
  }

  private enclosed(isBracket: boolean): void {
    const start = this.at;
    if (isBracket) this.brackets();
    else this.quoted();
    const end = this.at;
    const isKeyOfSeveralLines = this.isAt(COLON_FOLLOWS) && this.content.slice(start, end).includes("\n");
    if (isKeyOfSeveralLines) this.fail(isBracket ? "open bracket" : "open quote", start);
    if (isBracket || !this.slip) this.visitor.enclosed?.({ start, end });
    if (this.content[end] === "#") this.comment();
  }

  private comment(): void {
    const start = this.at;
    if (this.isAt(REST_OF_STRING)) this.fail("inner quote", start - 1);
    this.skip(REST_OF_LINE);
    this.visitor.filler?.({ start, end: this.at });
  }

  private plain(isAfterKey: boolean): void {
    const start = this.at;
    this.find(END_OF_PLAIN);
    const firstLine = this.content.slice(start, this.at);
    const isKey = this.content[this.at] === ":";
    // A line that is not indented further than the last key or dash cannot be its value, so it must be a key itself.
    const standsAsKey = !isAfterKey && start - this.lineStart <= this.parent;
    const intruder = isKey ? undefined : standsAsKey ? start : this.passFurtherLines();
    this.visitor.plain?.({ start, end: this.at });
    if (intruder === undefined) return;
    // One word after a dash is more likely a whole list item than a key that has lost its colon.
    const isWordInList = !/[ :]/.test(firstLine) && this.content.slice(this.lineStart, start).includes("-");
    if (isAfterKey || isWordInList) this.fail("indented key", intruder);
    else if (looksLikeEntry(firstLine)) this.fail("missing space", start + firstLine.indexOf(":"));
    else this.fail("missing colon", start);
  }

  /**
   * Passes the further lines of a plain scalar. Gives the start of a line that is indented like one of them, but cannot
   * be one, because it has a key or comes after a comment.
   */
  private passFurtherLines(): number | undefined {
    const { content } = this;
    let isAfterComment = content[this.at] !== "\n";
    for (let from = this.at; ; ) {
      const lineEnd = content.indexOf("\n", from);
      const next = this.nextLine(lineEnd < 0 ? content.length : lineEnd);
      from = next.start;
      if (next.hasContent && content[from] === "#") {
        isAfterComment = true;
        continue;
      }
      if (!next.hasContent || next.indent <= this.parent || (next.indent === 0 && content[from] === "%"))
        return undefined;
      if (isAfterComment) return from;
      this.at = from;
      this.find(END_OF_PLAIN);
      if (content[this.at] === ":") return from;
      isAfterComment = content[this.at] !== "\n";
    }
  }

  private block(): void {
    const digit = /^.[-+]?(\d)/.exec(this.content.slice(this.at, this.at + 3))?.[1];
    this.skip(REST_OF_LINE);
    let next = this.nextLine(this.at);
    const indent = digit ? this.parent + Number(digit) : Math.max(next.indent, this.parent + 1);
    for (; next.hasContent && next.indent >= indent; next = this.nextLine(this.at)) {
      this.at = next.start;
      this.skip(REST_OF_LINE);
    }
  }

  private quoted(): void {
    const { content } = this;
    const start = this.at;
    const quote = content[start];
    // A line that starts like an entry shows that the quote was not closed. But JSON in single quotes has such lines.
    const holdsJson = this.isAt(OPENS_JSON);
    let hasLines = false;
    for (this.at++; this.at < content.length; this.at++) {
      const character = content[this.at];
      if (character === "\\" && quote === '"' && content[this.at + 1] !== "\n") this.at++;
      else if (character === "'" && quote === "'" && content[this.at + 1] === "'") this.at++;
      else if (character === quote) {
        this.at++;
        // A quote on a later line that has text straight after it was meant to open another string.
        if (!hasLines || this.isAt(AFTER_QUOTE)) return;
        break;
      } else if (character === "\n") {
        const next = this.nextLine(this.at);
        const startsEntry = next.indent <= this.parent && this.isAt(STARTS_ENTRY, next.start);
        if (!next.hasContent || (startsEntry && !(holdsJson && content[next.start] === '"'))) break;
        this.at = next.start - 1;
        hasLines = true;
      }
    }
    this.fail("open quote", start);
  }

  private brackets(): void {
    const { content, visitor, parent } = this;
    const open: number[] = [];
    let previous: "plain" | "quoted" | "other" = "other";
    // What is in brackets may have any indentation, and so may its quoted strings.
    this.parent = -1;
    do {
      const start = this.at;
      const first = content[start];
      if (first === undefined || (content[start - 1] === "\n" && this.isAt(DOCUMENT_MARKER))) {
        this.fail("open bracket", open.at(-1) ?? start);
      } else if (first === " " || first === "\t" || first === "\n") this.skip(BLANK);
      else if (this.isAt(COMMENT_IN_BRACKETS)) this.comment();
      else {
        visitor.token?.();
        if (first === "[" || first === "{") open.push(start);
        if (first === "]" || first === "}") open.pop();
        previous = this.tokenInBrackets(first, previous);
      }
    } while (open.length > 0 && !this.slip);
    this.parent = parent;
  }

  private tokenInBrackets(first: string, previous: "plain" | "quoted" | "other"): "plain" | "quoted" | "other" {
    const start = this.at;
    const isColon = first === ":" && (previous === "quoted" || /^[\s,[\]{}]?$/.test(this.content[start + 1] ?? ""));
    if ("[]{},".includes(first) || isColon || (first === "?" && this.isAt(INDICATOR))) {
      this.at++;
      return "other";
    }
    // Only a comment can have ended the plain scalar before this one.
    if (previous === "plain") this.fail("missing comma", start);
    if ("%@`#".includes(first)) this.fail("first character", start);
    if ("&!*".includes(first)) {
      this.skip(WORD_IN_BRACKETS);
      if (/^\*:?$/.test(this.content.slice(start, this.at))) this.fail("first character", start);
      return "other";
    }
    if (first === '"' || first === "'") {
      this.quoted();
      return "quoted";
    }
    this.at++;
    this.find(END_OF_PLAIN_IN_BRACKETS);
    this.visitor.plain?.({ start, end: this.at });
    if (/\n(?:---|\.\.\.)(?:\s|$)/.test(this.content.slice(start, this.at))) this.fail("open bracket", start);
    return "plain";
  }

  /** The next line after `from` that is not blank. It has no content if the text or the document ends there. */
  private nextLine(from: number): { start: number; indent: number; hasContent: boolean } {
    const { content } = this;
    let [start, lineStart, indent] = [from, from, 0];
    for (; content[start] === " " || content[start] === "\t" || content[start] === "\n"; start++) {
      if (content[start] === "\n") [lineStart, indent] = [start + 1, 0];
      else if (content[start] === " " && start === lineStart + indent) indent++;
    }
    return { start, indent, hasContent: start < content.length && !this.isAt(DOCUMENT_MARKER, lineStart) };
  }

  private fail(kind: Slip["kind"], offset: number): void {
    this.slip ??= { kind, offset };
  }

  private isAt(pattern: RegExp, offset = this.at): boolean {
    pattern.lastIndex = offset;
    return pattern.test(this.content);
  }

  private skip(pattern: RegExp): void {
    if (this.isAt(pattern)) this.at = pattern.lastIndex;
  }

  private find(pattern: RegExp): void {
    pattern.lastIndex = this.at;
    this.at = pattern.exec(this.content)?.index ?? this.content.length;
  }
}
