import { printParseErrorCode, visit } from "jsonc-parser";
import { MAX_DEPTH, type Tally, tooDeep } from "../../errors/limits.ts";
import { boolValue, nullValue, numberValue, objectValue, stringValue, tupleValue, type Value } from "../value.ts";

export interface JsonReading {
  /** What the text is called in an error about a limit. */
  readonly name: string;
  readonly tally: Tally;
  readonly maxDepth?: number;
  /** Whether comments and trailing commas are read, as editors allow them in settings. */
  readonly lenient?: boolean;
  fail(offset: number, problem: string): never;
  /** Gives the value for a key that an object has twice. Without it, that is a mistake. */
  onRepeatedKey?(repeat: RepeatedKey): Value;
  /** Told how each string, and each key of an object, was written where that took an escape. */
  onEscapedString?(value: Value, source: string): void;
  onEscapedKey?(object: Value, key: string, source: string): void;
}

export interface RepeatedKey {
  readonly key: string;
  readonly offset: number;
  readonly earlier: Value;
  readonly later: Value;
}

/** An array or object that is being read. */
interface Open {
  readonly container: Value;
  readonly members: Value[] | Map<string, Value>;
  key: string;
  keyOffset: number;
}

const PROBLEMS: Readonly<Record<string, string>> = {
  InvalidSymbol: "unexpected text; strings and keys need double quotes",
  InvalidNumberFormat: "a malformed number",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma",
  CloseBraceExpected: "expected a closing brace",
  CloseBracketExpected: "expected a closing bracket",
  EndOfFileExpected: "expected the end of the text",
  UnexpectedEndOfComment: "a comment is not closed",
  UnexpectedEndOfString: "a string is not closed",
  UnexpectedEndOfNumber: "a malformed number",
  InvalidUnicode: "a malformed \\u escape",
  InvalidEscapeCharacter: "an unknown escape",
  InvalidCharacter: "a control character in a string must be escaped",
};

/** Reads JSON into objects and tuples. Unlike `JSON.parse`, it keeps every digit and the order of all keys. */
export function readJsonText(text: string, reading: JsonReading): Value {
  const open: Open[] = [];
  let root: Value | undefined;
  const add = (value: Value): void => {
    reading.tally.add(1);
    const parent = open.at(-1);
    if (!parent) root = value;
    else if (Array.isArray(parent.members)) parent.members.push(value);
    else {
      const { members, key, keyOffset: offset } = parent;
      const earlier = members.get(key);
      const chosen = earlier ? reading.onRepeatedKey?.({ key, offset, earlier, later: value }) : value;
      members.set(key, chosen ?? reading.fail(offset, "a key is repeated"));
    }
  };
  const enter = (members: Open["members"]): void => {
    if (open.length >= (reading.maxDepth ?? MAX_DEPTH)) throw tooDeep(reading.name);
    const container = Array.isArray(members) ? tupleValue(members) : objectValue(members);
    open.push({ container, members, key: "", keyOffset: 0 });
  };
  const leave = (): void => {
    const closed = open.pop();
    if (closed) add(closed.container);
  };
  visit(
    text,
    {
      onObjectBegin: () => enter(new Map()),
      onArrayBegin: () => enter([]),
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty: (name, offset, length) => {
        const object = open.at(-1);
        if (!object) return;
        const escaped = length !== name.length + 2;
        object.key = escaped ? name.normalize("NFC") : name;
        object.keyOffset = offset;
        if (escaped) reading.onEscapedKey?.(object.container, object.key, text.slice(offset, offset + length));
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
    { disallowComments: !reading.lenient, allowTrailingComma: reading.lenient, allowEmptyContent: reading.lenient },
  );
  return root ?? nullValue();
}
