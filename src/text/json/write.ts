// JSON in the layout of JSON.stringify. A node is written as it was spelt.

import { type Numeric, numberKey, numberText } from "../../cty/number.ts";
import { type Container, isContainer, isLiteral, isMapping, sizeOf, stepsOf, type Value } from "../../cty/value.ts";
import type { Written } from "../../cty/written.ts";
import { InputError } from "../../errors/errors.ts";
import { describePath, type Step } from "../../errors/trail.ts";
import { Output, protectEscapes } from "../output.ts";

/** `indent` is the number of spaces for each level. With none, the text is one line. */
export function writeJson(document: Value, indent = 0): string {
  const output = new Output();
  const [level, colon] = indent > 0 ? [" ".repeat(indent), ": "] : ["", ":"];
  const path: Step[] = [];

  /** `newLine` starts a line at the depth of the value, and is empty where all is on one line. */
  function write(value: Value, newLine: string): void {
    if (isContainer(value)) writeContainer(value, newLine);
    else if (value.kind === "string") output.add(value.written?.spelling ?? spellString(value.value));
    else if (value.kind === "number") output.add(spellNumber(value.value, value.written, path));
    else output.add(isLiteral(value) ? String(value.value) : "null");
  }

  function writeContainer(container: Container, newLine: string): void {
    const [open, close] = isMapping(container) ? ["{", "}"] : ["[", "]"];
    const inner = newLine + level;
    const between = `,${inner}`;
    let lead = open + inner;
    for (const [step, member] of stepsOf(container)) {
      if (typeof step === "number") output.add(lead);
      else output.add(`${lead}${container.written?.keys?.get(step) ?? spellString(step)}${colon}`);
      path.push(step);
      write(member, inner);
      path.pop();
      lead = between;
    }
    output.add(sizeOf(container) === 0 ? open + close : newLine + close);
  }

  write(document, indent > 0 ? "\n" : "");
  return output.toString();
}

function spellString(text: string): string {
  return protectEscapes(JSON.stringify(text));
}

/** A node's number is its spelling. Any other is written as JSON.stringify would, unless that loses a digit. */
function spellNumber(number: Numeric, written: Written | undefined, path: readonly Step[]): string {
  if (number === Infinity || number === -Infinity) {
    throw new InputError(
      `the number at ${describePath(path)} is infinite, which JSON cannot hold; use null or a string`,
    );
  }
  if (written || Number.isSafeInteger(number)) return String(number);
  const short = String(Number(number));
  return Number.isFinite(Number(number)) && numberKey(short) === numberKey(number) ? short : numberText(number);
}
