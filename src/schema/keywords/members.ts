// The keywords that pick the members of a mapping by a pattern.

import { isMapping } from "../../cty/value.ts";
import { attributesIn, type Check, type Instance } from "../check/instance.ts";
import { compilePattern, type Pattern } from "../patterns/pattern.ts";
import { applySchema, type Context, defineKeyword, type Holder } from "./define.ts";

export interface PatternSchema {
  readonly pattern: Pattern;
  readonly uri: string;
}

export interface OtherProperties {
  readonly named: ReadonlySet<string>;
  readonly patterns: readonly Pattern[];
  readonly uri: string;
}

function keysIn({ get }: Holder, keyword: string): string[] {
  const mapping = get(keyword);
  return isMapping(mapping) ? [...mapping.entries.keys()] : [];
}

function patternsIn(holder: Holder): Pattern[] {
  const keyword = "patternProperties";
  return keysIn(holder, keyword).map((text) => compilePattern(text, holder.source, [keyword, text]));
}

export function isOther(
  key: string,
  { named, patterns }: OtherProperties,
  { matches }: Pick<Check, "matches">,
): boolean {
  return !named.has(key) && !patterns.some((pattern) => matches(pattern, key));
}

function applyToMembers(uri: string, picks: (key: string) => boolean, object: Instance, context: Context): boolean {
  let valid = true;
  for (const [key, member] of attributesIn(object)) {
    if (!picks(key)) continue;
    valid = applySchema(uri, member, context) && valid;
    context.evaluatedProperties?.add(key);
  }
  return valid;
}

defineKeyword<PatternSchema[]>(["patternProperties"], {
  async compile(holder) {
    const all: PatternSchema[] = [];
    for (const pattern of patternsIn(holder)) {
      all.push({ pattern, uri: await holder.subschema("patternProperties", pattern.text) });
    }
    return all;
  },
  fits: (all, object, context) =>
    all
      .map(({ pattern, uri }) => applyToMembers(uri, (key) => object.check.matches(pattern, key), object, context))
      .every(Boolean),
});

defineKeyword<OtherProperties>(["additionalProperties"], {
  compile: async (holder) => ({
    named: new Set(keysIn(holder, "properties")),
    patterns: patternsIn(holder),
    uri: await holder.subschema("additionalProperties"),
  }),
  fits: (others, object, context) =>
    applyToMembers(others.uri, (key) => isOther(key, others, object.check), object, context),
});
