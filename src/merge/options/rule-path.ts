import { InputError } from "../../errors/errors.ts";
import { MAX_DEPTH, tooDeep } from "../../errors/limits.ts";
import { quote } from "../../errors/quote.ts";
import type { Fail } from "../../paths/hcl-text.ts";
import { identifierAt, readQuoted } from "../../paths/hcl-text.ts";
import type { RuleStep } from "./settings.ts";

const A_STEP = 'a name, *, ** or ["key"]';

/** Reads a path such as `**.containers[*].env` or `tags["a.b"]`. `name` is what errors call it. */
export function parseRulePath(text: string, name: string): RuleStep[] {
  const fail: Fail = (offset, expected) => {
    throw new InputError(
      `${name} ${quote(text.slice(0, 200))} is malformed at column ${offset + 1}: expected ${expected}`,
    );
  };
  const steps: RuleStep[] = [];
  let at = 0;
  do {
    const [step, end] = text[at] === "[" ? readBracketed(text, at + 1, fail) : readDotted(text, at, fail);
    if (step !== "**" || steps.at(-1) !== "**") steps.push(step);
    if (steps.length > MAX_DEPTH) throw tooDeep(name);
    at = end;
  } while (at < text.length);
  return steps;
}

function readDotted(text: string, at: number, fail: Fail): [RuleStep, number] {
  if (at > 0 && text[at] !== ".") fail(at, '"." or "[" (write a key with other characters as ["key"])');
  const start = at > 0 ? at + 1 : 0;
  if (text.startsWith("**", start)) return ["**", start + 2];
  if (text[start] === "*") return ["*", start + 1];
  const key = identifierAt(text, start);
  if (key !== "") return [{ key }, start + key.length];
  return fail(start, /\d/.test(text[start] ?? "") ? `${A_STEP}; a position cannot be named, so use [*]` : A_STEP);
}

function readBracketed(text: string, at: number, fail: Fail): [RuleStep, number] {
  const quoted = text[at] === '"' ? readQuoted(text, at, fail) : undefined;
  if (!quoted && text[at] !== "*") {
    fail(at, /[\d-]/.test(text[at] ?? "") ? "[*], since a position cannot be named" : "* or a key in double quotes");
  }
  const end = quoted?.end ?? at + 1;
  if (text[end] !== "]") fail(end, '"]"');
  return [quoted ? { key: quoted.value } : "*", end + 1];
}
