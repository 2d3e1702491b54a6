// Which draft a schema is written in.

import { textOf } from "../../cty/nodes.ts";
import { isMapping, memberAt, nullValue, type Value } from "../../cty/value.ts";
import { defineVocabulary, loadDialect } from "../hyperjump.ts";
import type { DraftName } from "../options.ts";
import { type Dialect, type Location, mistakeInSchema } from "./source.ts";

/** The keyword that we put first in each schema, to lead from the library's copy back to the user's. */
export const SOURCE = "$source";
export const KEYWORD = "https://json-schema.org/keyword/";

const OURS = "urn:deepmerge:vocabulary";
const OURS_SINCE_2019 = "urn:deepmerge:vocabulary-since-2019";
defineVocabulary(OURS, { [SOURCE]: `${KEYWORD}source` });
// A schema without `$schema` is often an older one, and its `dependencies` must not pass unchecked.
defineVocabulary(OURS_SINCE_2019, { [SOURCE]: `${KEYWORD}source`, dependencies: `${KEYWORD}draft-04/dependencies` });

function vocabulariesOf(draft: string, names: string): string[] {
  return names.split(" ").map((name) => `https://json-schema.org/draft/${draft}/vocab/${name}`);
}

const VOCABULARIES = {
  "2020-12": vocabulariesOf("2020-12", "core applicator validation meta-data format-annotation content unevaluated"),
  "2019-09": vocabulariesOf("2019-09", "core applicator validation meta-data format content"),
};
const KNOWN_VOCABULARIES = [...Object.values(VOCABULARIES).flat(), ...vocabulariesOf("2020-12", "format-assertion")];

function load(id: string, vocabularies: readonly string[]): void {
  loadDialect(id, Object.fromEntries(vocabularies.map((name) => [name, true])), true);
}

function modern(draft: keyof typeof VOCABULARIES): Dialect {
  const id = `https://json-schema.org/draft/${draft}/schema`;
  load(id, [...VOCABULARIES[draft], OURS_SINCE_2019]);
  return { id, metaSchema: id, isLegacy: false, idKeyword: "$id" };
}

function legacy(draft: number): Dialect {
  const id = `http://json-schema.org/draft-0${draft}/schema`;
  load(id, [id, OURS]);
  return { id, metaSchema: id, isLegacy: true, idKeyword: draft === 4 ? "id" : "$id" };
}

export const DIALECTS: Readonly<Record<DraftName, Dialect>> = {
  "2020-12": modern("2020-12"),
  "2019-09": modern("2019-09"),
  7: legacy(7),
  6: legacy(6),
  4: legacy(4),
};

const OPENAPI_3_0: Dialect = { ...DIALECTS[4], hasNullable: true };

export const KUBERNETES: Dialect = { ...OPENAPI_3_0, id: "urn:deepmerge:dialect:kubernetes", isKubernetes: true };
defineVocabulary(KUBERNETES.id, {
  "x-kubernetes-list-type": `${KEYWORD}listType`,
  nullable: `${KEYWORD}nullable`,
  "x-deepmerge-syntax": `${KEYWORD}syntax`,
  propertyNames: `${KEYWORD}propertyNames`,
});
load(KUBERNETES.id, [OPENAPI_3_0.id, OURS, KUBERNETES.id]);

/** The draft that a `$schema` names, however its scheme and its end are spelt. */
export function dialectNamed(uri: string, fallback: Dialect): Dialect | undefined {
  const bare = (text: string): string => text.replace(/^https?:\/\/|\/?#?$/g, "");
  if (bare(uri) === "json-schema.org/schema") return fallback;
  if (/^spec\.openapis\.org\/oas\/3\.[12]\/dialect/.test(bare(uri))) return DIALECTS["2020-12"];
  return Object.values(DIALECTS).find(({ id }) => bare(id) === bare(uri));
}

/** The dialect of the schemas in an OpenAPI document, if this is one. */
export function openApiDialect(document: Value): Dialect | undefined {
  const version = textOf(memberAt(document, "openapi") ?? memberAt(document, "swagger") ?? nullValue());
  if (version === undefined || !/^[23](?:\.|$)/.test(version)) return undefined;
  if (/^(?:2|3$|3\.0)/.test(version)) return OPENAPI_3_0;
  const named = textOf(memberAt(document, "jsonSchemaDialect") ?? nullValue()) ?? "";
  return dialectNamed(named, DIALECTS["2020-12"]) ?? DIALECTS["2020-12"];
}

/** The dialect that a user's own meta-schema makes of `base`. */
export function withVocabularies(base: Dialect, metaSchema: Value, location: Location): Dialect {
  const listed = memberAt(metaSchema, "$vocabulary");
  if (base.isLegacy || !listed || !isMapping(listed)) return base;
  for (const [name, isNeeded] of listed.entries) {
    if (KNOWN_VOCABULARIES.includes(name) || textOf(isNeeded) !== "true") continue;
    throw mistakeInSchema(
      location,
      ["$vocabulary", name],
      "this vocabulary is not supported; false would make it optional, but its keywords would then check nothing",
    );
  }
  const chosen = KNOWN_VOCABULARIES.filter((name) => listed.entries.has(name));
  // Dialects are global to the library, so a name must mean the same in every call.
  const id = `urn:deepmerge:dialect:${chosen.map((name) => KNOWN_VOCABULARIES.indexOf(name)).join("-")}`;
  load(id, [...chosen, OURS]);
  return { ...base, id };
}
