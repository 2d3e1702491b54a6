// The names of the keywords, whichever draft they belong to. They tell a schema from other data, and a slip from an
// extension.

import { isMapping, isSequence, type Value } from "../../cty/value.ts";
import type { Words } from "../../errors/problem.ts";
import { quote } from "../../errors/quote.ts";
import { isWithin } from "../../errors/suggest.ts";
import type { Trail } from "../../errors/trail.ts";
import { type Location, mistakeInSchema } from "./source.ts";

function names(text: string): ReadonlySet<string> {
  return new Set(text.split(" "));
}

/** The keywords that hold a schema or a list of schemas. */
export const HOLD_SCHEMAS: ReadonlySet<string> = names(
  "additionalItems additionalProperties allOf anyOf contains else if items not oneOf prefixItems propertyNames " +
    "then unevaluatedItems unevaluatedProperties",
);

/** The keywords that hold a map whose keys are the user's names, not keywords. */
export const HOLD_NAMES: ReadonlySet<string> = names(
  "$defs definitions dependencies dependentRequired dependentSchemas patternProperties properties",
);

const KEYWORDS: ReadonlySet<string> = new Set([
  ...names(
    "type enum const required pattern format minimum maximum exclusiveMinimum exclusiveMaximum multipleOf " +
      "minLength maxLength minItems maxItems uniqueItems minContains maxContains minProperties maxProperties",
  ),
  ...HOLD_SCHEMAS,
  ...HOLD_NAMES,
  ...names("$schema $id id $ref $anchor $dynamicRef $dynamicAnchor $recursiveRef $recursiveAnchor $vocabulary"),
  ...names("$comment title description default examples deprecated readOnly writeOnly"),
  ...names("contentEncoding contentMediaType contentSchema"),
  // Draft 3.
  ...names("disallow divisibleBy extends"),
  // OpenAPI's Schema Object.
  ...names("nullable discriminator example externalDocs xml"),
]);

/** Whether a key means something in a schema. A name that starts with `x-` is an extension. */
export function isKnownKeyword(key: string): boolean {
  return KEYWORDS.has(key) || key.startsWith("x-");
}

function folded(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}

/** The keyword that a key which is no keyword was probably meant to be. */
export function keywordMeantBy(key: string): string | undefined {
  // Many schemas have a `note`, which is one letter from `not`.
  if (isKnownKeyword(key) || key === "note") return undefined;
  const all = [...KEYWORDS];
  return all.find((one) => folded(one) === folded(key)) ?? all.find((one) => isWithin(1, key, one));
}

/** The option `strict`. The standard ignores any other key, so a misspelt keyword turns its check off in silence. */
export function refuseMisspeltKeywords(schema: Value, location: Location): void {
  const visit = (value: Value, trail: Trail): void => {
    if (isSequence(value)) for (const [step, item] of value.items.entries()) visit(item, { parent: trail, step });
    if (!isMapping(value)) return;
    for (const [key, member] of value.entries) {
      const meant = keywordMeantBy(key);
      const at = { parent: trail, step: key };
      if (meant !== undefined) throw mistakeInSchema({ ...location, trail }, [key], misspelt(key, "keyword", meant));
      if (HOLD_SCHEMAS.has(key)) visit(member, at);
      if (!HOLD_NAMES.has(key) || !isMapping(member)) continue;
      for (const [step, inner] of member.entries) visit(inner, { parent: at, step });
    }
  };
  visit(schema, location.trail);
}

/** Public schemas use these on purpose. `iri` is JSON Schema's own, but unknown to Kubernetes. */
const MEANT_FORMATS = /^(?:url|urn|guid|ulid|cuid|datetime|uuid[1-8]|iri)$/;

/** The option `strict` again, for a format that is not `known`, and so passes every value. */
export function refuseMisspeltFormat(name: string, known: Iterable<string>, location: Location): void {
  const meant = MEANT_FORMATS.test(name) ? undefined : [...known].find((one) => isWithin(1, name, one));
  if (meant !== undefined) throw mistakeInSchema(location, ["format"], misspelt(name, "known format", meant));
}

function misspelt(name: string, what: string, meant: string): Words {
  return {
    says: `${quote(name)} is not a ${what}, so it would check nothing`,
    advice: `write ${quote(meant)}`,
    inCall: "strict = false allows the name, if it is meant",
  };
}
