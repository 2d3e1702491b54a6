// The option `key_format`: a template such as "{network}/subnets/{subnet.cidr}" that gives each entry its key.

import { type Growth, textWeight } from "../cty/growth.ts";
import { textOf } from "../cty/nodes.ts";
import { mayHaveShape } from "../cty/unknown.ts";
import { describe, type Value } from "../cty/value.ts";
import { InputError, UnknownResult } from "../errors/errors.ts";
import { columnIn } from "../errors/text.ts";
import { describeTrail } from "../errors/trail.ts";
import { describeDeadEnd } from "../paths/follow.ts";
import { type LevelNames, type LevelPath, readLevelPath } from "./levels.ts";
import type { NamedElement } from "./names.ts";

/** Plain text and placeholders, in order. A placeholder without steps stands for the name of its level's element. */
export type KeyFormat = readonly (string | LevelPath)[];

export function parseKeyFormat(text: string, levels: LevelNames): KeyFormat {
  const pieces: (string | LevelPath)[] = [];
  const brace = /[{}]/g;
  let at = 0;
  for (let found = brace.exec(text); found; found = brace.exec(text)) {
    const { index, 0: mark } = found;
    const isDoubled = text[index + 1] === mark;
    const plain = text.slice(at, isDoubled ? index + 1 : index);
    if (plain !== "") pieces.push(plain);
    const end = isDoubled ? index + 1 : endOfPlaceholder(text, index);
    if (!isDoubled) {
      const name = `the placeholder at column ${columnIn(text, index)} of options.key_format`;
      pieces.push(readLevelPath(text.slice(index + 1, end).trim(), name, levels));
    }
    at = end + 1;
    brace.lastIndex = at;
  }
  return at < text.length ? [...pieces, text.slice(at)] : pieces;
}

/** Where the placeholder that opens at `start` closes. A brace inside a quoted key of its path does not count. */
function endOfPlaceholder(text: string, start: number): number {
  let inQuotes = false;
  for (let at = start + 1; text[start] === "{" && at < text.length; at++) {
    if (text[at] === '"') inQuotes = !inQuotes;
    else if (inQuotes) at += text[at] === "\\" ? 1 : 0;
    else if (text[at] === "}") return at;
    else if (text[at] === "{") break;
  }
  throw new InputError(
    `options.key_format has a "${text[start]}" without its partner at column ${columnIn(text, start)}; ` +
      "write a placeholder as {level}, and a brace itself as {{ or }}",
  );
}

/** The key of an entry, given its element at each level. */
export function formatKey(format: KeyFormat, elements: readonly NamedElement[], growth: Growth): string {
  let key = "";
  for (const piece of format) {
    const text = typeof piece === "string" ? piece : fillIn(piece, elements);
    growth.spend(1 + textWeight(text));
    key += text;
  }
  return key;
}

function fillIn(placeholder: LevelPath, elements: readonly NamedElement[]): string {
  if (placeholder.steps.length === 0) {
    const { name, hasUnknownName } = elements[placeholder.level] as NamedElement;
    if (hasUnknownName) throw new UnknownResult();
    return name;
  }
  const lookup = placeholder.follow(elements);
  if (lookup.kind === "missing") {
    throw new InputError(`${describeDeadEnd(lookup)}, but key_format needs it; set it there, or correct key_format`);
  }
  if (lookup.kind === "unknown" || mayBePrimitive(lookup.value)) throw new UnknownResult();
  const text = textOf(lookup.value);
  if (text !== undefined) return text;
  throw new InputError(
    `${describeTrail(lookup.trail)} is ${describe(lookup.value)}, but key_format needs a string, number or bool ` +
      "there; set it to one, or correct key_format",
  );
}

function mayBePrimitive(value: Value): boolean {
  return value.kind === "unknown" && mayHaveShape(value, "literal");
}
