import type { Value } from "../../cty/value.ts";
import { isMapping, isSequence } from "../../cty/value.ts";
import { readJsonText } from "../../cty/wire/json-text.ts";
import { Tally } from "../../errors/limits.ts";
import { FENCE_PROBLEM, FILE_NAME_PROBLEM, looksLikeFileName, ODD_SPACE, ODD_SPACE_PROBLEM } from "../accidents.ts";
import type { Document, Format, ReadOptions, Text } from "../format.ts";
import { chooseRepeated, KeySpellings, mistakeIn, Output } from "../format.ts";

export class JsonFormat implements Format {
  readonly keys = new KeySpellings();
  private readonly escaped = new Map<Value, string>();
  private readonly tally = new Tally();

  constructor(private readonly options: ReadOptions) {}

  read(text: Text): Document[] {
    const value = readJsonText(text.content, {
      name: text.name,
      tally: this.tally,
      lenient: true,
      fail: (offset, problem) => {
        throw mistakeIn(text, offset, causeAt(text.content, offset) ?? problem);
      },
      onRepeatedKey: (repeat) => chooseRepeated(text, repeat, this.options),
      onEscapedString: (string, source) => this.escaped.set(string, source),
      onEscapedKey: (object, key, source) => this.keys.set(object, key, source),
    });
    return [{ value }];
  }

  write(documents: readonly Value[]): string {
    const output = new Output();
    for (const document of documents) this.writeValue(document, output);
    return output.toString();
  }

  private writeValue(value: Value, output: Output): void {
    let comma = "";
    if (isMapping(value)) {
      output.add("{");
      for (const [key, member] of value.entries) {
        output.add(`${comma}${this.keys.get(value, key) ?? JSON.stringify(key)}:`);
        this.writeValue(member, output);
        comma = ",";
      }
      output.add("}");
    } else if (isSequence(value)) {
      output.add("[");
      for (const item of value.items) {
        output.add(comma);
        this.writeValue(item, output);
        comma = ",";
      }
      output.add("]");
    } else if (value.kind === "string") output.add(this.escaped.get(value) ?? JSON.stringify(value.value));
    else output.add("value" in value ? String(value.value) : "null");
  }
}

/** A better word than the parser's for what stands at a mistake. */
function causeAt(content: string, offset: number): string | undefined {
  const here = content.slice(offset, offset + 10);
  if (ODD_SPACE.test(here[0] ?? "")) return ODD_SPACE_PROBLEM;
  if (/^(?:```|~~~)/.test(here)) return FENCE_PROBLEM;
  if (/^-?(?:NaN|Infinity)\b/.test(here)) return "JSON has no NaN or Infinity; write null, or a string";
  if (/^[\u2018-\u201f']/.test(here)) return 'strings and keys need straight double quotes (")';
  if (here[0] === "#") return "a comment in JSON starts with // or /*";
  return looksLikeFileName(content.trim()) ? `this ${FILE_NAME_PROBLEM}` : undefined;
}
