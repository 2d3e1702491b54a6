// The lexical side of type text: spaces, comments, punctuation and the two kinds of bracketed list.

import { InputError } from "../errors/errors.ts";
import { MAX_DEPTH, Tally, tooDeep } from "../errors/limits.ts";
import { identifierAt } from "../errors/quote.ts";
import { columnIn, lineAt } from "../errors/text.ts";
import { type Fail, readQuoted } from "../paths/hcl-text.ts";

export class Scanner {
  at = 0;
  /** Where the last token ended, to tell whether a line break has come since. */
  private spaceStart = 0;
  private spaceEnd = 0;
  private depth = 0;
  private readonly tally = new Tally();

  constructor(readonly text: string) {}

  readonly fail: Fail = (offset, expected) => this.refuse(offset, `expected ${expected}`);

  refuse(offset: number, problem: string): never {
    throw new InputError(`the type has a mistake at ${this.describe(offset)}: ${problem}`);
  }

  private describe(offset: number): string {
    return `line ${lineAt({ text: { name: "", content: this.text }, offset })}, column ${columnIn(this.text, offset)}`;
  }

  /** Skips spaces and comments, and gives the offset of what follows. */
  skip(): number {
    const { text } = this;
    if (this.at !== this.spaceEnd) this.spaceStart = this.at;
    for (;;) {
      this.match(/\s+/y);
      if (text.startsWith("/*", this.at)) {
        const end = text.indexOf("*/", this.at + 2);
        if (end < 0) this.fail(this.at, "*/ to close this comment");
        this.at = end + 2;
      } else if (!this.match(/(?:#|\/\/)[^\n]*/y)) break;
    }
    this.spaceEnd = this.at;
    return this.at;
  }

  /** Consumes what the sticky `pattern` matches right here. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  sees(mark: string): boolean {
    return this.text.startsWith(mark, this.skip());
  }

  accept(mark: string): boolean {
    const seen = this.sees(mark);
    if (seen) this.at += mark.length;
    return seen;
  }

  expect(mark: string, expected = `"${mark}"`): void {
    if (!this.accept(mark)) this.fail(this.at, expected);
  }

  /** Consumes an identifier, or gives `""`. */
  word(): string {
    const word = identifierAt(this.text, this.skip());
    this.at += word.length;
    return word;
  }

  quoted(): string {
    const { value, end } = readQuoted(this.text, this.skip(), this.fail);
    this.at = end;
    return value;
  }

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) throw tooDeep(`the type, at ${this.describe(this.at)},`);
    const result = read();
    this.depth--;
    return result;
  }

  /** Reads `[a, b]`. */
  items<T>(readItem: () => T): T[] {
    const items: T[] = [];
    this.expect("[");
    while (!this.accept("]")) {
      this.tally.add(1);
      items.push(readItem());
      if (!this.sees("]")) this.expect(",", '"," or "]"');
    }
    return items;
  }

  /** Reads `{ a = b }`, where a line break serves as a comma. */
  attributes(readMember: (name: string, offset: number) => void): void {
    this.expect("{");
    while (!this.accept("}")) {
      this.tally.add(1);
      const offset = this.at;
      const name = this.name();
      if (!this.accept(":")) this.expect("=");
      readMember(name, offset);
      if (this.sees("}") || this.accept(",")) continue;
      if (!this.text.slice(this.spaceStart, this.at).includes("\n")) this.fail(this.at, '",", a new line or "}"');
    }
  }

  private name(): string {
    if (this.sees('"')) return this.quoted();
    return (
      this.word() || (this.match(/(?:0|[1-9]\d*)(?![\w.])/y)?.[0] ?? this.fail(this.at, 'an attribute name or "}"'))
    );
  }
}
