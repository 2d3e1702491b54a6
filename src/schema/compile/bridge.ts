// The plain copy of a schema document that the library reads. Each object in it has the number of its `SchemaSource`.

import { parseNumber } from "../../cty/number.ts";
import { mapEntries } from "../../cty/type.ts";
import {
  isContainer,
  isLiteral,
  isMapping,
  isSequence,
  type Mapping,
  type Plain,
  type Value,
} from "../../cty/value.ts";
import type { Step } from "../../errors/trail.ts";
import { getKeywordId, resolveIri, toAbsoluteIri } from "../hyperjump.ts";
import { openApiDialect, SOURCE } from "./dialects.ts";
import { type Dialect, type Location, mistakeInSchema, type SchemaSource } from "./source.ts";
import { HOLD_NAMES, HOLD_SCHEMAS } from "./vocabulary.ts";

/** The library would act on these in any object, also in an example. We follow `$ref` and `$vocabulary` ourselves. */
const IDENTIFIERS = new Set(["id", "$id", "$schema", "$ref", "$anchor", "$dynamicAnchor"]);
const ANCHORS = new Set(["$anchor", "$dynamicAnchor"]);

export interface Registry {
  readonly sources: SchemaSource[];
  /** Gives false if the URI already names another schema. */
  claim(uri: string, source: SchemaSource): boolean;
  dialectOf(schema: Value, location: Location, fallback: Dialect): Dialect;
}

interface Position extends Omit<SchemaSource, "value"> {
  /** False below a keyword that we do not know: a reference may point there, but it may as well be an example. */
  readonly isSchema: boolean;
  /** Whether a map here has a schema for each name, rather than keywords. */
  readonly hasNames: boolean;
}

export function plainCopy(document: SchemaSource, registry: Registry): Plain {
  function copy(value: Value, at: Position): Plain {
    const below = (step: Step): Position => ({ ...at, trail: { parent: at.trail, step } });
    if (isSequence(value)) return value.items.map((item, index) => copy(item, below(index)));
    if (value.kind === "number") return Number(parseNumber(String(value.value)) ?? value.value);
    if (!isMapping(value)) return isLiteral(value) ? (value.value as string | boolean) : null;
    if (!at.hasNames) return copySchema(value, at);
    return Object.fromEntries(
      mapEntries(value.entries, (member, key) =>
        member.kind === "string" ? null : copy(member, { ...below(key), hasNames: false }),
      ),
    );
  }

  function copySchema(schema: Mapping, at: Position): Plain {
    const { isSchema } = at;
    const dialect = isSchema && at.trail ? registry.dialectOf(schema, at, at.dialect) : at.dialect;
    const hidesSiblings = dialect.isLegacy && schema.entries.get("$ref")?.kind === "string";
    const id = isSchema && !(hidesSiblings && at.trail) ? textAt(schema, dialect.idKeyword) : undefined;
    const own = { ...at, value: schema, dialect, within: dialect === at.dialect ? at.within : undefined };
    const { source, identifiers } = identify(own, id, registry);
    const entries: [string, Plain][] = [[SOURCE, registry.sources.push(source) - 1], ...identifiers];
    for (const [key, member] of schema.entries) {
      const isLeftOut = IDENTIFIERS.has(key) && (isSchema ? !ANCHORS.has(key) : !isContainer(member));
      if (isLeftOut || key === SOURCE || key === "$vocabulary") continue;
      // The library would find these on the prototype of its table of keywords.
      if (isSchema && Object.hasOwn(Object.prototype, key)) continue;
      if (hidesSiblings && isKeyword(key, dialect) && key !== "definitions" && key !== "default") continue;
      entries.push([key, copy(member, positionOf(key, source, at))]);
    }
    return Object.fromEntries(entries);
  }

  return copy(document.value, { ...document, isSchema: !openApiDialect(document.value), hasNames: false });
}

/** The position of a member of the schema `source`. */
function positionOf(key: string, source: SchemaSource, { isSchema }: Position): Position {
  const { trail: parent, dialect } = source;
  const at = { ...source, trail: { parent, step: key } };
  const listsSchemas = parent ? key === "schemas" && parent.step === "components" : key === "definitions" && !isSchema;
  // An OpenAPI document is no schema, so each of those that it lists stands for itself.
  if (listsSchemas) return { ...at, isSchema: true, hasNames: true, within: undefined };
  const applies = HOLD_SCHEMAS.has(key) || HOLD_NAMES.has(key);
  const within = applies && isKeyword(key, dialect) ? (source.within ?? source) : undefined;
  return { ...at, isSchema: isSchema && applies, hasNames: HOLD_NAMES.has(key), within };
}

function isKeyword(key: string, dialect: Dialect): boolean {
  return !Object.hasOwn(Object.prototype, key) && !getKeywordId(key, dialect.id).includes("#");
}

function textAt(schema: Mapping, key: string): string | undefined {
  const member = schema.entries.get(key);
  return member?.kind === "string" ? member.value : undefined;
}

/** Generated schemas often repeat an id. The first keeps it, since the library would put the last in place of all. */
function identify(
  given: SchemaSource,
  id: string | undefined,
  registry: Registry,
): { source: SchemaSource; identifiers: [string, Plain][] } {
  const { dialect } = given;
  if (id === undefined) return { source: given, identifiers: [] };
  if (id.startsWith("#")) {
    const isAnchor = dialect.isLegacy && /^#[A-Za-z][\w:.-]*$/.test(id);
    return { source: given, identifiers: isAnchor ? [[dialect.idKeyword, id]] : [] };
  }
  const base = absoluteUri(id, given.base);
  if (base === undefined) throw mistakeInSchema(given, [dialect.idKeyword], "it must be a URI");
  const source = { ...given, base };
  if (!registry.claim(base, source)) return { source: given, identifiers: [] };
  return {
    source,
    identifiers: [
      [dialect.idKeyword, base],
      ["$schema", dialect.id],
    ],
  };
}

/** Without its fragment. File names may hold what a URI must escape. */
export function absoluteUri(reference: string, base: string): string | undefined {
  try {
    return toAbsoluteIri(
      resolveIri(reference.replace(/#.*/s, "").replace(/[\s"<>\\^`{|}]/g, encodeURIComponent), base),
    );
  } catch {
    return undefined;
  }
}
