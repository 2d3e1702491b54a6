// Between cty values and the text that crosses into the sandbox and back.

import { Growth, textWeight } from "../cty/growth.ts";
import { compareNumbers, numberText, parseNumber } from "../cty/number.ts";
import { mapMembers } from "../cty/rebuild.ts";
import { hasHalfCharacter } from "../cty/text.ts";
import { isContainer, isLiteral, isMapping, objectValue, stepsOf, stringValue, type Value } from "../cty/value.ts";
import { type RepeatedKey, readJsonText } from "../cty/wire/json-text.ts";
import { type Tally, tooDeep } from "../errors/limits.ts";
import { quote } from "../errors/quote.ts";
import { normalized } from "../errors/text.ts";
import { describePath, type Step, stepsOfTrail, type Trail } from "../errors/trail.ts";
import { Thrown } from "./sandbox.ts";

const LARGEST_EXACT = 2 ** 53;

/**
 * Writes a value as JSON under `data`. A whole number that is too large for a double, or an infinity, is written as
 * null there, and listed with its path under `numbers`. The guest puts a BigInt or an infinity in its place.
 */
export function toGuestText(root: Value): string {
  const numbers: { path: Step[]; number: string }[] = [];
  const path: Step[] = ["data"];
  const growth = new Growth("passing large numbers to the script", (scale) => scale.weigh(root));
  function write(value: Value): string {
    if (isContainer(value)) {
      const members = Array.from(stepsOf(value), ([step, member]) => {
        path.push(step);
        const text = write(member);
        path.pop();
        return typeof step === "string" ? `${JSON.stringify(step)}:${text}` : text;
      });
      return isMapping(value) ? `{${members.join(",")}}` : `[${members.join(",")}]`;
    }
    if (value.kind !== "number") return isLiteral(value) ? JSON.stringify(value.value) : "null";
    const isLarge = compareNumbers(value.value, LARGEST_EXACT) > 0 || compareNumbers(value.value, -LARGEST_EXACT) < 0;
    // The script gets the nearest double anyway. Writing out 1e-4096 would take thousands of digits that nothing counts.
    if (!isLarge) return String(Number(value.value));
    const number = numberText(value.value);
    if (number.includes(".")) return number;
    growth.spend(textWeight(path.join(".") + number));
    numbers.push({ path: [...path], number });
    return "null";
  }
  const data = write(root);
  return `{"data":${data},"numbers":${JSON.stringify(numbers)}}`;
}

/**
 * Reads the guest's answer: `=` and the result as JSON, a bare `=` for `undefined`, or `!` and a report of what JSON
 * cannot hold.
 */
export function fromGuestText(answer: string, tally: Tally): Value | undefined {
  const text = answer.slice(1);
  if (answer[0] === "!") throw lost(text);
  if (text === "") return undefined;
  const fail = (): never => {
    throw new Thrown("it changed the built-in functions so that its result cannot be read", undefined);
  };
  const onRepeatedKey = ({ key }: RepeatedKey): never => {
    throw sameKeys(key);
  };
  return asHostHolds(readJsonText(text, { name: "the result", tally, fail, onRepeatedKey }), undefined);
}

function lost(report: string): Error {
  const { lost: what, path } = JSON.parse(report) as Record<string, unknown>;
  if (what === "too deep") return tooDeep("the result");
  const steps: Step[] = Array.isArray(path) ? path.map((step) => (typeof step === "number" ? step : String(step))) : [];
  return unfit(steps, String(what));
}

function unfit(path: readonly Step[], what: string): Thrown {
  const advice = "give only objects, arrays, strings, finite numbers, bools and null";
  return new Thrown(
    `its result has ${what} at ${describePath(path)}, which Terraform cannot hold; ${advice}`,
    undefined,
  );
}

function sameKeys(key: string): Thrown {
  return new Thrown(`its result has two keys that Unicode normalisation makes one: ${quote(key)}`, undefined);
}

/** The host normalises text, and refuses an object whose keys then differ from those of its type. */
function asHostHolds(value: Value, trail: Trail): Value {
  const normal = (text: string): string => {
    if (hasHalfCharacter(text)) throw unfit(stepsOfTrail(trail), "half of a character");
    return normalized(text);
  };
  if (value.kind === "string") return stringValue(normal(value.value));
  if (value.kind === "number") parseNumber(String(value.value));
  if (!isMapping(value)) return mapMembers(value, (item, step) => asHostHolds(item, { parent: trail, step }));
  const entries = new Map<string, Value>();
  for (const [key, member] of value.entries) {
    const step = normal(key);
    if (entries.has(step)) throw sameKeys(step);
    entries.set(step, asHostHolds(member, { parent: trail, step }));
  }
  return objectValue(entries);
}
