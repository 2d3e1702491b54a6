import type { Mapping, Value } from "../cty/value.ts";
import { InputError, lineAndColumn } from "../errors/errors.ts";
import { MAX_BYTES, tooLarge } from "../errors/limits.ts";

/** One of the strings that are merged. */
export interface Text {
  /** What errors call it, as in `documents[1]`. */
  readonly name: string;
  readonly content: string;
}

/** Reads and writes the documents of one call, remembering in between how things were spelt. */
export interface Format {
  readonly keys: KeySpellings;
  /** The layers of the next string. */
  read(text: Text): Value[];
  /** The next string is unknown. */
  skipUnknown?(): void;
  write(value: Value): string;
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
    if (!this.byMapping.get(mapping)?.set(key, spelling)) this.byMapping.set(mapping, new Map([[key, spelling]]));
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
