import { createScanner, type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { MAX_DEPTH, refuseTooManyValuesIn, type Tally, tooDeep } from "../../errors/limits.ts";
import { normalized } from "../../errors/text.ts";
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
  /** Gives what to keep for each value that is read, such as the same value with its place. */
  keep?(value: Value, found: Found): Value;
}

/** Where and how a value stood in the text. */
export interface Found {
  /** The offset of its key, or its own if it has none. */
  readonly offset: number;
  /** For a string that has an escape, its text with the quotes. */
  readonly spelling?: string | undefined;
  /** For an object, the same for each key that has an escape. */
  readonly keys?: ReadonlyMap<string, string> | undefined;
}

export interface RepeatedKey {
  readonly key: string;
  readonly offset: number;
  readonly earlier: Value;
  readonly later: Value;
}

/** An array or object that is being read. */
interface Open {
  readonly start: number;
  readonly members: Value[] | Map<string, Value>;
  key: string;
  keyOffset: number;
  keys: Map<string, string> | undefined;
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

export function describeJsonError(code: ParseErrorCode): string {
  return PROBLEMS[printParseErrorCode(code)] ?? "this is not JSON";
}

/** The values in a text of JSON. Each is a literal or starts with a bracket, and a colon shows that a string was a key. */
export function countJsonValues(text: string): number {
  const scanner = createScanner(text, true);
  let count = 0;
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const first = text.charAt(scanner.getTokenOffset());
    if (first === ":") count--;
    else if (!",]}".includes(first)) count++;
  }
  return count;
}

/** Reads JSON into objects and tuples. Unlike `JSON.parse`, it keeps every digit and the order of all keys. */
export function readJsonText(text: string, reading: JsonReading): Value {
  refuseTooManyValuesIn([text], countJsonValues);
  const open: Open[] = [];
  let root: Value | undefined;
  const add = (read: Value, start: number, spelling?: string, keys?: Open["keys"]): void => {
    reading.tally.add(1);
    const parent = open.at(-1);
    const offset = parent && !Array.isArray(parent.members) ? parent.keyOffset : start;
    const value = reading.keep ? reading.keep(read, { offset, spelling, keys }) : read;
    if (!parent) root = value;
    else if (Array.isArray(parent.members)) parent.members.push(value);
    else {
      const { members, key } = parent;
      const earlier = members.get(key);
      const chosen = earlier ? reading.onRepeatedKey?.({ key, offset, earlier, later: value }) : value;
      members.set(key, chosen ?? reading.fail(offset, "a key is repeated"));
    }
  };
  const enter = (members: Open["members"], start: number): void => {
    if (open.length >= (reading.maxDepth ?? MAX_DEPTH)) throw tooDeep(reading.name);
    open.push({ start, members, key: "", keyOffset: 0, keys: undefined });
  };
  const leave = (): void => {
    const closed = open.pop();
    if (!closed) return;
    const { members, start, keys } = closed;
    add(Array.isArray(members) ? tupleValue(members) : objectValue(members), start, undefined, keys);
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => enter(new Map(), offset),
      onArrayBegin: (offset) => enter([], offset),
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty: (name, offset, length) => {
        const object = open.at(-1);
        if (!object) return;
        const escaped = length !== name.length + 2;
        object.key = escaped ? normalized(name) : name;
        object.keyOffset = offset;
        if (escaped)
          object.keys = (object.keys ?? new Map<string, string>()).set(object.key, text.slice(offset, offset + length));
      },
      onLiteralValue: (literal: unknown, offset, length) => {
        if (typeof literal === "number") add(numberValue(text.slice(offset, offset + length)), offset);
        else if (typeof literal === "boolean") add(boolValue(literal), offset);
        else if (typeof literal !== "string") add(nullValue(), offset);
        else if (length === literal.length + 2) add(stringValue(literal), offset);
        else add(stringValue(normalized(literal)), offset, text.slice(offset, offset + length));
      },
      onError: (code, offset) => reading.fail(offset, describeJsonError(code)),
    },
    { disallowComments: !reading.lenient, allowTrailingComma: reading.lenient, allowEmptyContent: reading.lenient },
  );
  return root ?? nullValue();
}
