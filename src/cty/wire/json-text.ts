import { printParseErrorCode, visit } from "jsonc-parser";
import { MAX_DEPTH, type Tally, tooDeep } from "../../errors/limits.ts";
import { boolValue, nullValue, numberValue, objectValue, stringValue, tupleValue, type Value } from "../value.ts";

export interface JsonReading {
  /** What the text is called in an error about a limit. */
  readonly name: string;
  readonly tally: Tally;
  readonly maxDepth?: number;
  fail(offset: number, problem: string): never;
  /** Told how each string, and each key of an object, was written where that took an escape. */
  onEscapedString?(value: Value, source: string): void;
  onEscapedKey?(object: Value, key: string, source: string): void;
}

const PROBLEMS: Readonly<Record<string, string>> = {
  InvalidSymbol: "unexpected text; strings and keys need double quotes",
  InvalidNumberFormat: "a malformed number",
  PropertyNameExpected: "expected a key in double quotes; a comma may not trail",
  ValueExpected: "expected a value; a comma may not trail",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma",
  CloseBraceExpected: "expected a closing brace",
  CloseBracketExpected: "expected a closing bracket",
  EndOfFileExpected: "expected the end of the text",
  InvalidCommentToken: "JSON has no comments",
  UnexpectedEndOfString: "a string is not closed",
  UnexpectedEndOfNumber: "a malformed number",
  InvalidUnicode: "a malformed \\u escape",
  InvalidEscapeCharacter: "an unknown escape",
  InvalidCharacter: "a control character in a string must be escaped",
};

/** Reads JSON into objects and tuples. Unlike `JSON.parse`, it keeps every digit and the order of all keys. */
export function readJsonText(text: string, reading: JsonReading): Value {
  const root: Value[] = [];
  const open: { container: Value | undefined; members: Value[] | Map<string, Value> }[] = [];
  let top: (typeof open)[number] = { container: undefined, members: root };
  let key = "";
  const add = (value: Value): void => {
    reading.tally.add(1);
    if (Array.isArray(top.members)) top.members.push(value);
    else top.members.set(key, value);
  };
  const enter = (members: Value[] | Map<string, Value>): void => {
    if (open.length >= (reading.maxDepth ?? MAX_DEPTH)) throw tooDeep(reading.name);
    const container = Array.isArray(members) ? tupleValue(members) : objectValue(members);
    add(container);
    open.push(top);
    top = { container, members };
  };
  const leave = (): void => {
    top = open.pop() ?? top;
  };
  visit(
    text,
    {
      onObjectBegin: () => enter(new Map()),
      onArrayBegin: () => enter([]),
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty: (name, offset, length) => {
        const escaped = length !== name.length + 2;
        key = escaped ? name.normalize("NFC") : name;
        if (!Array.isArray(top.members) && top.members.has(key)) reading.fail(offset, "a key is repeated; remove one");
        if (escaped && top.container) reading.onEscapedKey?.(top.container, key, text.slice(offset, offset + length));
      },
      onLiteralValue: (literal: unknown, offset, length) => {
        if (typeof literal === "number") add(numberValue(text.slice(offset, offset + length)));
        else if (typeof literal === "boolean") add(boolValue(literal));
        else if (typeof literal !== "string") add(nullValue());
        else if (length === literal.length + 2) add(stringValue(literal));
        else {
          const value = stringValue(literal.normalize("NFC"));
          reading.onEscapedString?.(value, text.slice(offset, offset + length));
          add(value);
        }
      },
      onError: (code, offset) => reading.fail(offset, PROBLEMS[printParseErrorCode(code)] ?? "this is not JSON"),
    },
    { disallowComments: true },
  );
  return root[0] ?? reading.fail(0, "expected a value");
}
