// The keywords that pick the members of a map by a pattern.

import { isMapping } from "../../cty/value.ts";
import { attributesIn, type Check, type Instance } from "../check/instance.ts";
import type { OtherProperties } from "../compile/graph.ts";
import { compilePattern, type Pattern } from "../patterns/pattern.ts";
import { applySchema, type Context, defineApplicator, type Holder } from "./define.ts";

function keysIn({ get }: Holder, keyword: string): string[] {
  const mapping = get(keyword);
  return isMapping(mapping) ? [...mapping.entries.keys()] : [];
}

function patternsIn(holder: Holder): Promise<Pattern[]> {
  const keyword = "patternProperties";
  return Promise.all(keysIn(holder, keyword).map((text) => compilePattern(text, holder.source, [keyword, text])));
}

export function isOther(
  key: string,
  { named, patterns }: OtherProperties,
  { matches }: Pick<Check, "matches">,
): boolean {
  return !named.has(key) && !patterns.some((pattern) => matches(pattern, key));
}

/** A member, and the URI of the subschema that applies to it. */
interface Picked {
  readonly key: string;
  readonly member: Instance;
  readonly uri: string;
}

function applyingTo<Compiled>(
  pick: (compiled: Compiled, object: Instance) => Picked[],
): (compiled: Compiled, object: Instance, context: Context) => boolean {
  return (compiled, object, context) => {
    let valid = true;
    for (const { key, member, uri } of pick(compiled, object)) {
      valid = applySchema(uri, member, context) && valid;
      context.evaluatedProperties?.add(key);
    }
    return valid;
  };
}

function membersWhere(object: Instance, uri: string, picks: (key: string) => boolean): Picked[] {
  return attributesIn(object)
    .filter((attribute) => picks(attribute[0]))
    .map(([key, member]) => ({ key, member, uri }));
}

defineApplicator("patternProperties", {
  async compile(holder) {
    const all: { pattern: Pattern; uri: string }[] = [];
    for (const pattern of await patternsIn(holder)) {
      all.push({ pattern, uri: await holder.subschema("patternProperties", pattern.text) });
    }
    return all;
  },
  fits: applyingTo((all, object) =>
    all.flatMap(({ pattern, uri }) => membersWhere(object, uri, (key) => object.check.matches(pattern, key))),
  ),
});

defineApplicator("additionalProperties", {
  compile: async (holder) => ({
    named: new Set(keysIn(holder, "properties")),
    patterns: await patternsIn(holder),
    uri: await holder.subschema("additionalProperties"),
  }),
  fits: applyingTo((others, object) => membersWhere(object, others.uri, (key) => isOther(key, others, object.check))),
});
