// Runs patterns so that none can hang a plan, and so that every runtime gives one verdict. There are three engines:
//
// 1. The runtime's own, only where the pattern's form proves it quick. On more work, V8 goes on without end and
//    JavaScriptCore reports "no match".
// 2. Go's, whose time is linear, wherever it gives the pattern its meaning.
// 3. QuickJS's in the sandbox, which counts its steps, for the rest: lookaround and references to groups.
//
// The choice depends on the pattern and the text alone. The last two are loaded when a check first needs them.

import { LimitError } from "../../errors/errors.ts";
import { figure, MAX_PATTERN_STEPS, PATTERN_STEPS_PER_CHARACTER } from "../../errors/limits.ts";
import type { Sandbox, SandboxOwner } from "../../script/sandbox.ts";
import { remembering } from "../compile/graph.ts";
import { mistakeInSchema } from "../compile/source.ts";
import type { EcmaScriptPattern } from "./ecmascript.ts";
import type { GoPattern } from "./go.ts";
import type { Matches, Pattern } from "./pattern.ts";
import { isPlainText } from "./tokens.ts";

/** A step of Go's engine costs about ten of the sandbox's, so it gets fewer for each character. */
const GO_STEPS_PER_CHARACTER = 200;

class NeedsGo extends Error {}
class NeedsSandbox extends Error {}

let readAsGo: ((pattern: string) => GoPattern | undefined) | undefined;

const goPatternOf = remembering(({ text }: Pattern) => {
  if (!readAsGo) throw new NeedsGo();
  return readAsGo(text);
}, new WeakMap());

/** Runs `work`, and runs it again if a pattern turns out to need an engine that is not at hand. */
export async function withPatterns<T>(call: SandboxOwner, work: (matches: Matches) => T): Promise<T> {
  for (let sandbox: Sandbox | undefined; ; ) {
    try {
      return work(matcher(sandbox));
    } catch (error) {
      if (error instanceof NeedsGo) ({ readAsGo } = await import("./go.ts"));
      else if (error instanceof NeedsSandbox) sandbox = await call.openSandbox(MAX_PATTERN_STEPS);
      else throw error;
    }
  }
}

function matcher(sandbox: Sandbox | undefined): Matches {
  let goStepsLeft = MAX_PATTERN_STEPS;
  return (pattern, text) => {
    const { ecmaScript, goFits } = pattern;
    const isPlain = isPlainText(text);
    if (ecmaScript?.expression && text.length <= ecmaScript.quickUpTo) {
      if (isPlain || (goFits !== "all texts" && !ecmaScript.usesUnicodeTables)) return ecmaScript.expression.test(text);
    }
    const go = goFits === "all texts" || (goFits === "plain texts" && isPlain) ? goPatternOf(pattern) : undefined;
    const cost = ((go?.size ?? 0) - GO_STEPS_PER_CHARACTER) * text.length;
    if (go && cost <= goStepsLeft) {
      goStepsLeft -= cost;
      return go.test(text);
    }
    if (!ecmaScript) throw pastLimit(pattern, "shorten it, or check its length with maxLength instead of a count");
    if (!sandbox) throw new NeedsSandbox();
    return matchIn(sandbox, { ...pattern, ecmaScript }, text);
  };
}

function matchIn(sandbox: Sandbox, pattern: Pattern & { ecmaScript: EcmaScriptPattern }, text: string): boolean {
  const { source, flags } = pattern.ecmaScript;
  sandbox.grant(PATTERN_STEPS_PER_CHARACTER * (text.length + source.length));
  try {
    return sandbox.ask("matches", JSON.stringify([source, flags, text])) === "true";
  } catch {
    throw pastLimit(pattern, "look for a repetition inside a repetition, as in (a+)+");
  }
}

function pastLimit({ location, steps }: Pattern, advice: string): LimitError {
  const problem = `the pattern takes more than the limit of ${figure(MAX_PATTERN_STEPS)} steps; ${advice}`;
  return new LimitError(mistakeInSchema(location, steps, problem).problem);
}
