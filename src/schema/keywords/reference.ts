// The keyword that stands first in each of the user's schemas. It checks the schema's form, and follows its `$ref`.

import { memberAt } from "../../cty/value.ts";
import type { InputError } from "../../errors/errors.ts";
import type { Instance } from "../check/instance.ts";
import type { Verdict } from "../check/verdict.ts";
import type { Cursor } from "../compile/documents.ts";
import { remembering } from "../compile/graph.ts";
import { mistakeInSchema } from "../compile/source.ts";
import { Validation } from "../hyperjump.ts";
import { applySchema, defineApplicator } from "./define.ts";

interface Outcome {
  /** The library's answer. */
  readonly valid: boolean;
  readonly verdict: Verdict;
}

/**
 * What came of the references that were followed for a part of the value, by the URIs of their schemas. Where several
 * branches of a schema recur, a tree would otherwise take time exponential in its depth.
 */
export const outcomesFor: (instance: Instance) => Map<string, Outcome> = remembering(() => new Map(), new WeakMap());

defineApplicator("source", {
  async compile({ cursor, ast, source, get }) {
    const { documents } = cursor;
    if (!documents || !source) return { source, uri: undefined };
    await documents.check(source);
    const follow = (keyword: string): Promise<Cursor> | undefined => {
      const reference = get(keyword);
      if (reference.kind === "null" && !memberAt(source.value, keyword)) return undefined;
      const fail = (problem: string): InputError => mistakeInSchema(source, [keyword], problem);
      if (reference.kind !== "string")
        throw fail('it must be a string; in YAML, put one that starts with "#" in quotes');
      return documents.resolve(reference.value, source.base, fail);
    };
    // The library follows these itself, but must find their documents loaded.
    if (!source.dialect.isLegacy) for (const keyword of ["$dynamicRef", "$recursiveRef"]) await follow(keyword);
    const target = await follow("$ref");
    return { source, uri: target && (await Validation.compile(target, ast, cursor)) };
  },
  fits({ uri }, instance, context) {
    if (uri === undefined) return true;
    // With dynamic references or unevaluated keywords, which bring plugins of their own, a verdict depends on the way
    // that led to it, so it cannot be remembered.
    if (instance.children.length === 0 || context.ast.plugins.size > 1) return applySchema(uri, instance, context);
    const outcomes = outcomesFor(instance);
    const earlier = outcomes.get(uri);
    if (earlier) {
      context.verdicts?.push(earlier.verdict);
      return earlier.valid;
    }
    instance.check.following.push({ uri, instance });
    const valid = applySchema(uri, instance, context);
    instance.check.following.pop();
    const verdict = context.verdicts?.at(-1);
    if (verdict) outcomes.set(uri, { valid, verdict });
    return valid;
  },
});
