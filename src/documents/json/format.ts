import { isMapping, isSequence, type Value } from "../../cty/value.ts";
import { readJsonText } from "../../cty/wire/json-text.ts";
import { Tally } from "../../errors/limits.ts";
import { type Format, KeySpellings, mistakeIn, Output, type Text } from "../format.ts";

export class JsonFormat implements Format {
  readonly keys = new KeySpellings();
  private readonly escaped = new Map<Value, string>();
  private readonly tally = new Tally();

  read(text: Text): Value[] {
    return [
      readJsonText(text.content, {
        name: text.name,
        tally: this.tally,
        fail: (offset, problem) => {
          throw mistakeIn(text, offset, problem);
        },
        onEscapedString: (value, source) => this.escaped.set(value, source),
        onEscapedKey: (object, key, source) => this.keys.set(object, key, source),
      }),
    ];
  }

  write(value: Value): string {
    const output = new Output();
    this.writeValue(value, output);
    return output.toString();
  }

  private writeValue(value: Value, output: Output): void {
    let comma = "";
    if (isMapping(value)) {
      output.add("{");
      for (const [key, member] of value.entries) {
        output.add(`${comma}${this.keys.get(value, key) ?? `"${key}"`}:`);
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
    } else if (value.kind === "string") output.add(this.escaped.get(value) ?? `"${value.value}"`);
    else output.add("value" in value ? String(value.value) : "null");
  }
}
