import { areEqual } from "../cty/equality.ts";
import { cleanSavedText } from "../cty/text.ts";
import type { Mapping, Value } from "../cty/value.ts";
import type { RepeatedKey } from "../cty/wire/json-text.ts";
import { InputError, lineAndColumn } from "../errors/errors.ts";
import { MAX_BYTES, tooLarge } from "../errors/limits.ts";
import { quote } from "../errors/quote.ts";
import type { Tagged } from "../merge/merging.ts";

/** One of the strings that are merged. */
export interface Text {
  /** What errors call it, as in `documents[1]`. */
  readonly name: string;
  readonly content: string;
}

export interface Document {
  readonly value: Value;
  /** Whether it is only a string without quotes, as a file name would be. */
  readonly isPlainString?: boolean;
  /** Whether it has nothing but comments, rather than a null that is written out. */
  readonly isEmpty?: boolean;
}

export interface ReadOptions {
  readonly repeated_keys: "error" | "last";
}

/** Reads and writes the documents of one call, remembering in between how things were spelt. */
export interface Format {
  readonly keys: KeySpellings;
  /** The documents of the next string. */
  read(text: Text): Document[];
  /** The next string is unknown. */
  skipUnknown?(): void;
  tagOf?(value: Value): Tagged | undefined;
  /** What Terraform can hold of a scalar that was read. */
  toOrdinary?(value: Value): Value;
  /** Chooses how to write a literal, or the keys of a mapping, that was not read. */
  spellNew?(value: Value): void;
  /** The text of a result, which is one document unless it is a stream. */
  write(documents: readonly Value[]): string;
}

/** The value of a key that a mapping has twice. */
export function chooseRepeated(text: Text, repeat: RepeatedKey, { repeated_keys }: ReadOptions): Value {
  if (areEqual(repeat.earlier, repeat.later) === "yes") return repeat.earlier;
  if (repeated_keys === "last") return repeat.later;
  throw mistakeIn(
    text,
    repeat.offset,
    `the key ${quote(repeat.key)} is repeated with another value; remove one, or set repeated_keys = "last"`,
  );
}

export function mistakeIn(text: Text, offset: number, problem: string): InputError {
  return new InputError(`${text.name}, ${lineAndColumn(text.content, offset)}: ${problem}`);
}

/** How the keys of each mapping were written, where that was not the plainest way. */
export class KeySpellings {
  private readonly byMapping = new Map<Value, Map<string, string>>();

  get(mapping: Value, key: string): string | undefined {
    return this.byMapping.get(mapping)?.get(key);
  }

  set(mapping: Value, key: string, spelling: string): void {
    const spellings = this.byMapping.get(mapping) ?? new Map<string, string>();
    this.byMapping.set(mapping, spellings.set(key, spelling));
  }

  /** Spells each key of a merged mapping as the first of its inputs to have that key did. */
  inherit(merged: Value, inputs: readonly Mapping[]): void {
    if (!inputs.some((input) => this.byMapping.has(input))) return;
    const seen = new Set<string>();
    for (const input of inputs) {
      for (const key of input.entries.keys()) {
        const spelling = seen.has(key) ? undefined : this.get(input, key);
        if (spelling !== undefined) this.set(merged, key, spelling);
        seen.add(key);
      }
    }
  }
}

/** Text that checks its size as it grows. */
export class Output {
  private readonly parts: string[] = [];
  private length = 0;

  add(part: string): void {
    this.length += part.length;
    if (this.length > MAX_BYTES) throw tooLarge("the result");
    this.parts.push(part);
  }

  toString(): string {
    return this.parts.join("");
  }
}

/** The documents of a text as an editor may have saved it. */
export function readText(format: Format, { name, content }: Text): Document[] {
  return content.trim() === "" ? [] : format.read({ name, content: cleanSavedText(content) });
}
