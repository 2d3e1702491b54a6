// A schema's regular expressions. A pattern is ECMAScript's, as the standard says, unless it is in a CRD or has a
// construct that only Go has. So `^(?!kube-)` and `^(?i)[[:alpha:]]+$` both mean what their authors meant.
// matching.ts chooses the engine that runs one.

import type { Step } from "../../errors/trail.ts";
import { type Location, mistakeInSchema, type SchemaSource, TOP_OF_SCHEMA } from "../compile/source.ts";
import { type EcmaScriptPattern, readAsEcmaScript } from "./ecmascript.ts";
import { hasBracketFirstInClass, isOnlyInGo, readsAlike, type Token, tokensOf } from "./tokens.ts";

export interface Pattern {
  /** As the schema has it. */
  readonly text: string;
  /** Unset if only Go's engine can give the pattern its meaning. */
  readonly ecmaScript: EcmaScriptPattern | undefined;
  /** The texts on which Go's engine gives the pattern its meaning. */
  readonly goFits: "all texts" | "plain texts" | "none";
  readonly location: Location;
  /** From the location to the pattern. */
  readonly steps: readonly Step[];
}

export type Matches = (pattern: Pattern, text: string) => boolean;

export async function compilePattern(
  text: string,
  source: SchemaSource | undefined,
  steps: readonly Step[],
): Promise<Pattern> {
  const location = source ?? TOP_OF_SCHEMA;
  const given = { text, location, steps };
  const isInCrd = source?.dialect.isKubernetes === true;
  // ECMAScript has no `(?i)`, but at the very start it can only mean the flag.
  const flag = text.startsWith("(?i)") ? "i" : "";
  const tokens = tokensOf(flag ? text.slice("(?i)".length) : text);
  const ecmaScript = ecmaScriptFrom(tokens, flag);
  if (ecmaScript && readsAlike(tokens)) {
    return { ecmaScript, goFits: isInCrd ? "all texts" : "plain texts", ...given };
  }
  // In `[^]]`, Unicode mode refuses the second bracket, which shows that the pattern was written for Go.
  const looksLikeGo = !ecmaScript?.flags.includes("u") && hasBracketFirstInClass(tokens);
  if (ecmaScript && !isInCrd && !looksLikeGo) return { ecmaScript, goFits: "none", ...given };
  const { readAsGo, whyUnreadable } = await import("./go.ts");
  if (readAsGo(text)) return { ecmaScript: undefined, goFits: "all texts", ...given };
  if (ecmaScript) return { ecmaScript, goFits: "none", ...given };
  throw mistakeInSchema(location, steps, `it is no regular expression of ECMAScript or Go: ${whyUnreadable(tokens)}`);
}

function ecmaScriptFrom(tokens: readonly Token[], flag: string): EcmaScriptPattern | undefined {
  if (tokens.some(isOnlyInGo)) return undefined;
  // Many schemas have escapes such as `\_`, which Unicode mode refuses. The older mode takes them, but would also take
  // `\p{L}` and `\Z` for plain letters.
  const needsUnicodeMode = tokens.some(({ text }) => /^\\(?:[pP]\{|Z)/.test(text));
  return readAsEcmaScript(tokens, `${flag}u`) ?? (needsUnicodeMode ? undefined : readAsEcmaScript(tokens, flag));
}
