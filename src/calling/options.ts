// The optional last argument: a table of options says how to read it, and documents it.

import { convertLiteral } from "../cty/convert/convert.ts";
import { BOOL, mapEntries, STRING, shapeOfKind } from "../cty/type.ts";
import { hasKnownOrder, mayBeNull, mayHaveShape, reveal, revealAsNotNull, someValue } from "../cty/unknown.ts";
import type { UnknownValue } from "../cty/value.ts";
import {
  describe,
  type Entries,
  isLiteral,
  isMapping,
  isSequence,
  kindOf,
  unknownValue,
  type Value,
} from "../cty/value.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import { MAX_DEPTH, tooDeep } from "../errors/limits.ts";
import { quote } from "../errors/quote.ts";
import { nearestFirst } from "../errors/suggest.ts";
import { appendStep } from "../errors/trail.ts";
import { type Name, nameFrom } from "../paths/names.ts";
import { type PathSyntax, parsePath } from "../paths/parse.ts";
import type { Path, PathStep } from "../paths/path.ts";
import type { Choose } from "./unknown-options.ts";

export interface Option<T> {
  readonly description: string;
  /** Its type in the manual's words, such as "list of strings". */
  readonly type: string;
  /** The only strings that it takes, if it takes just a few. */
  readonly words?: readonly string[];
  readonly fallback: T;
  /** The default that the manual states, where `fallback` only says that the option was left out. */
  readonly statedDefault?: string;
  /** Whether few calls need it, so that the manual lists it after the others. */
  readonly rare?: true;
  /** Whether a null is a value for it, rather than a wish for the default. */
  readonly takesNull?: true;
  /** Reads a value that is not null. It gives `undefined` for an unknown that is taken to be null. */
  read(value: Value, name: string, choose: Choose): T | undefined;
}

export type OptionTable = Readonly<Record<string, Option<unknown>>>;
export type OptionsOf<Table extends OptionTable> = { readonly [Name in keyof Table]: Table[Name]["fallback"] };

/**
 * For an option that only a part of the work depends on. While it is unknown, or holds an unknown, the call goes on,
 * and gets an unknown as its setting. `isUnknown` tells that case.
 */
export function mayBeUnknown<T>(option: Option<T>): Option<T | UnknownValue> {
  return {
    ...option,
    read(value, name, choose) {
      try {
        return option.read(value, name, choose);
      } catch (error) {
        if (!(error instanceof UnknownResult)) throw error;
        return value.kind === "unknown" ? value : someValue();
      }
    },
  };
}

export function rare<T>(option: Option<T>): Option<T> {
  return { ...option, rare: true };
}

export function fallbacksOf<Table extends OptionTable>(table: Table): OptionsOf<Table> {
  return Object.fromEntries(Object.entries(table).map(([name, { fallback }]) => [name, fallback])) as OptionsOf<Table>;
}

/** The options that are set. A wrong one is reported even where another is unknown. */
export function readOptions<Table extends OptionTable>(
  table: Table,
  given: Value,
  name: string,
  choose: Choose,
): Partial<OptionsOf<Table>> {
  const entries = entriesOf(table, given, name, choose);
  for (const key of entries.keys()) {
    if (Object.hasOwn(table, key)) continue;
    throw new InputError(
      `${appendStep(name, key)} is not an option; use one of ${nearestFirst(key, Object.keys(table)).join(", ")}`,
    );
  }
  const options: Record<string, unknown> = {};
  readEach(entries, ([key, value]) => {
    const option = table[key];
    const isUnset = value.kind === "null" && !option?.takesNull;
    const setting = isUnset ? undefined : option?.read(value, appendStep(name, key), choose);
    if (setting !== undefined) options[key] = setting;
  });
  return options as Partial<OptionsOf<Table>>;
}

/** The options by name. If the whole map is unknown, each option in it counts as unknown. */
function entriesOf(table: OptionTable, given: Value, name: string, choose: Choose): Entries {
  if (given.kind === "null" && name === "options") return new Map();
  // An unknown object may prove null, which sets no option, so both cases are tried. An unknown that cannot be a map
  // fails the apply unless it proves null.
  if (given.kind === "unknown" && mayBeNull(given) && given.type.kind !== "dynamic" && given.type.kind !== "map") {
    if (!mayHaveShape(given, "mapping") || choose([false, true])) return new Map();
  }
  const mapping = revealAsNotNull(given);
  if (isMapping(mapping)) return mapping.entries;
  if (mapping.kind === "unknown" && mayHaveShape(mapping, "mapping")) {
    // The map may lack any option. An unknown that may be null covers that, except where null is a value of its own.
    if (Object.values(table).some(({ takesNull }) => takesNull)) throw new UnknownResult();
    return mapEntries(new Map(Object.entries(table)), () => unknownValue());
  }
  throw new InputError(`${name} must be a map, as in { ${Object.keys(table)[0]} = ... }, not ${describe(given)}`);
}

/** Like `map`, but an item that is unknown does not hide an error in a later one. */
export function readEach<A, B>(items: Iterable<A>, read: (item: A, index: number) => B): B[] {
  let metUnknown = false;
  const results = [...items].map((item, index) => {
    try {
      return read(item, index);
    } catch (error) {
      if (!(error instanceof UnknownResult)) throw error;
      metUnknown = true;
      return undefined as B;
    }
  });
  if (metUnknown) throw new UnknownResult();
  return results;
}

function chooseAmong<T>(value: Value, candidates: readonly T[], choose: Choose): T | undefined {
  return choose(mayBeNull(value) ? [...candidates, undefined] : candidates);
}

/** Some options say "abort" and others "error" for the same thing. Nobody should have to remember which. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["abort", "error"],
  ["error", "abort"],
]);

/** What other tools call one of our words. It is too far from ours to be found by its spelling. */
const OTHER_TOOLS_WORDS: ReadonlyMap<string, string> = new Map([["append", "concat"]]);

/** The one among `words` that `given` stands for. */
export function wordFor<Word extends string>(given: string, words: readonly Word[]): Word | undefined {
  return words.find((one) => one === given) ?? words.find((one) => one === SYNONYMS.get(given));
}

/** One of a few words, the first by default. The error does not quote a wrong word, since that may be a secret. */
export function wordOption<const Word extends string>(words: readonly Word[], description: string): Option<Word> {
  return {
    description,
    type: "string",
    words,
    fallback: words[0] as Word,
    read(value, name, choose) {
      if (value.kind === "unknown") return chooseAmong(value, words, choose);
      const given = value.kind === "string" ? value.value : "";
      const word = wordFor(given, words);
      if (word) return word;
      const meant = words.find((one) => one === OTHER_TOOLS_WORDS.get(given));
      const all = (given ? nearestFirst(given, words) : words).map(quote).join(", ");
      throw new InputError(`${name} must be one of ${all}${meant ? ` (did you mean ${quote(meant)}?)` : ""}`);
    },
  };
}

/** Like `wordOption`, but none of the words is the default. */
export function optionalWordOption<const Word extends string>(
  words: readonly Word[],
  description: string,
): Option<Word | undefined> {
  return { ...wordOption(words, description), fallback: undefined };
}

/** A string that is not empty. */
export function textOption(description: string): Option<string | undefined> {
  return {
    description,
    type: "string",
    fallback: undefined,
    read(value, name) {
      const text = readString(value, name);
      if (text === "") throw new InputError(`${name} must not be empty; leave it out if you do not need it`);
      return text;
    },
  };
}

export function boolOption({ fallback, description }: { fallback: boolean; description: string }): Option<boolean> {
  return {
    description,
    type: "bool",
    fallback,
    read(value, name, choose) {
      if (value.kind === "unknown") return chooseAmong(value, [fallback, !fallback], choose);
      const bool = isLiteral(value) ? convertLiteral(value, BOOL) : undefined;
      if (!bool) throw new InputError(`${name} must be true or false`);
      return bool.value === true;
    },
  };
}

export function readString(value: Value, name: string): string {
  if (isLiteral(value)) return String(convertLiteral(value, STRING)?.value);
  if (value.kind === "unknown" && (mayBeNull(value) || mayHaveShape(value, "literal"))) throw new UnknownResult();
  throw new InputError(`${name} must be a string, not ${describe(value)}`);
}

/** Reads a list, tuple or set. `example` shows in the error what one looks like. */
export function readList<T>(given: Value, name: string, example: string, read: (item: Value, name: string) => T): T[] {
  if (given.kind === "unknown" && (mayBeNull(given) || shapeOfKind(given.type.kind) !== "literal"))
    throw new UnknownResult();
  if (!isSequence(given)) throw new InputError(`${name} must be a list, as in ${example}, not ${describe(given)}`);
  const items = readEach(given.items, (item, index) => read(item, appendStep(name, index)));
  if (!hasKnownOrder(given)) throw new UnknownResult();
  return items;
}

/** Reads a list of keys or paths. A single one needs no brackets. */
export function readKeys(given: Value, name: string): string[] {
  return kindOf(given) === "string" ? [readString(given, name)] : readList(given, name, '["name"]', readString);
}

export function readNames(value: Value, name: string): Name[] {
  return readKeys(value, name).map(nameFrom);
}

/** Reads a mapping whose keys must be known. */
export function readMapping(given: Value, name: string): Entries {
  const value = reveal(given);
  if (value.kind === "unknown" && (mayBeNull(value) || mayHaveShape(value, "mapping"))) throw new UnknownResult();
  if (!isMapping(value)) throw new InputError(`${name} must be a map, not ${describe(value)}`);
  return value.entries;
}

/** Reads a path in any of its forms: text, a JSON Pointer, or a list of keys and positions. */
export function readPath(given: Value, syntax: PathSyntax): Path {
  const { name } = syntax;
  if (given.kind === "unknown") throw new UnknownResult();
  if (given.kind === "string") return parsePath(given.value, syntax);
  if (!isSequence(given) || given.kind === "set") {
    throw new InputError(`${name} must be a string, or a list of keys and positions, not ${describe(given)}`);
  }
  if (given.items.length > MAX_DEPTH) throw tooDeep(name);
  return readEach(given.items, (item, index): PathStep => {
    if (item.kind === "unknown") throw new UnknownResult();
    if (item.kind === "string") return { kind: "key", key: item.value };
    const position = item.kind === "number" ? Number(item.value) : Number.NaN;
    if (Number.isInteger(position) && !syntax.keysOnly) return { kind: "position", position };
    const wanted = syntax.keysOnly ? "a key, since a position cannot be named" : "a key or a whole number";
    throw new InputError(`${name}[${index}] must be ${wanted}`);
  });
}
