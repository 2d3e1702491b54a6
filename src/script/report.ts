// A script's error is the one place where text of the user's making is shown, so their strings are masked in it.

import { membersOf, type Value } from "../cty/value.ts";
import { InputError, LimitError } from "../errors/errors.ts";
import { adviceFor } from "./advice.ts";
import { Thrown } from "./sandbox.ts";

const SHOWN_LENGTH = 1000;
/** Shorter strings stay, since they would match parts of ordinary words and leave the message unreadable. */
const SHORTEST_MASKED = 4;
/**
 * QuickJS cuts long strings short in its own messages. So we search for this many characters of a string's start, and
 * mask from there for as long as the message follows the string.
 */
const TELLING_START = 16;

export interface Reporting {
  /** What errors call the script. */
  readonly name: string;
  /** The values that it has been given. */
  readonly given: readonly Value[];
  /** The names of the globals that it has been given. A resolver has none. */
  readonly vars?: readonly string[];
}

/** Runs `work`, turning what a script throws into an error that is safe to show. */
export function reporting<T>({ name, given, vars }: Reporting, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) throw error.with({ during: `${name} failed` });
    if (!(error instanceof Thrown)) throw error;
    const line = error.line === undefined ? "" : ` at line ${error.line}`;
    throw new InputError(`${name} failed${line}: ${masked(error.text, given)}${adviceFor(error.text, vars)}`);
  }
}

function masked(message: string, given: readonly Value[]): string {
  const shown = message.slice(0, SHOWN_LENGTH);
  const searched = message.slice(0, SHOWN_LENGTH + TELLING_START);
  const hidden = new Uint8Array(shown.length);
  for (const string of stringsIn(given)) {
    for (const secret of new Set([string, JSON.stringify(string).slice(1, -1)])) {
      const start = secret.slice(0, TELLING_START);
      for (let at = searched.indexOf(start); at >= 0; at = searched.indexOf(start, at + 1)) {
        for (let i = 0; at + i < shown.length && shown[at + i] === secret[i]; i++) hidden[at + i] = 1;
      }
    }
  }
  const parts = shown.split("").map((character, at) => (hidden[at] ? (hidden[at - 1] ? "" : "***") : character));
  return parts.join("") + (shown === message ? "" : "…");
}

function stringsIn(values: Iterable<Value>, found: Set<string> = new Set()): Set<string> {
  for (const value of values) {
    if (value.kind === "string" && value.value.length >= SHORTEST_MASKED) found.add(value.value);
    stringsIn(membersOf(value), found);
  }
  return found;
}
