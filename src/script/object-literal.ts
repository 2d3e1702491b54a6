// JavaScript reads a script such as `{ a: x }` as a block with a label, whose value is `x`. Its author means an object.

import { type Sandbox, Thrown } from "./sandbox.ts";

/** White space, semicolons and comments. */
const FILLER = /(?:[\s;]+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;

/** The last brace may stand in a comment, so a few before it are tried too. */
const BRACES_TRIED = 10;

/** The script in parentheses, on the same lines, if it is one object literal and nothing else. */
export function asObjectLiteral(sandbox: Sandbox, source: string): string | undefined {
  const start = endOfFiller(source, 0);
  if (source[start] !== "{") return undefined;
  let end = source.length;
  for (let tried = 0; tried < BRACES_TRIED; tried++) {
    end = source.lastIndexOf("}", end - 1);
    if (end < start) break;
    const literal = source.slice(start, end + 1);
    if (endOfFiller(source, end + 1) === source.length && isOneOperand(sandbox, literal)) {
      return `${source.slice(0, start)}(${literal}\n)`;
    }
  }
  return undefined;
}

function endOfFiller(source: string, from: number): number {
  FILLER.lastIndex = from;
  return from + (FILLER.exec(source)?.[0].length ?? 0);
}

/**
 * Whether the text is one object literal. QuickJS's own parser answers, through a function that is never called.
 * Parentheses alone would also accept `{ a } + { b }`, but the target of a `for … of` can hold no operator.
 */
function isOneOperand(sandbox: Sandbox, text: string): boolean {
  try {
    sandbox.evaluate(`() => { for (new ${text}\n().x of []); }`);
    return true;
  } catch (error) {
    if (error instanceof Thrown) return false;
    throw error;
  }
}
