import { InputError } from "./errors.ts";
import { MAX_BYTES, MAX_DEPTH, MAX_VALUES, Tally, tooDeep, tooLarge } from "./limits.ts";
import { BOOL, collectionType, DYNAMIC, NUMBER, objectType, STRING, type Type, tupleType } from "./type.ts";
import type { Value } from "./value.ts";

const NAMED: ReadonlyMap<unknown, Type> = new Map([STRING, NUMBER, BOOL, DYNAMIC].map((type) => [type.kind, type]));

export function malformed(what: string): InputError {
  return new InputError(`the request is malformed: ${what}`);
}

/** Reads a type as the wire writes it. `depth` is the number of containers around the value that it describes. */
export function parseTypeJson(text: string, depth = 0): Type {
  if (text.length > MAX_VALUES) countMembers(text);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw malformed("a type is not valid JSON");
  }
  return typeFromJson(json, depth);
}

/** Refuses a huge type before `JSON.parse` builds it. A member has one comma before it, and a container a second. */
function countMembers(text: string): void {
  let marks = 0;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === "," || character === "[" || character === "{") marks++;
  }
  new Tally().add(marks / 4);
}

export function typeFromJson(json: unknown, depth: number): Type {
  const named = NAMED.get(json);
  if (named) return named;
  if (depth >= MAX_DEPTH) throw tooDeep("the value");
  const kind: unknown = Array.isArray(json) ? json[0] : undefined;
  const inner: unknown = Array.isArray(json) ? json[1] : undefined;
  if (kind === "list" || kind === "set" || kind === "map") return collectionType(kind, typeFromJson(inner, depth + 1));
  if (kind === "tuple" && Array.isArray(inner)) return tupleType(inner.map((item) => typeFromJson(item, depth + 1)));
  if (kind !== "object" || typeof inner !== "object" || inner === null || Array.isArray(inner)) {
    throw malformed("a type is not one of Terraform's");
  }
  const attributes = new Map<string, Type>();
  for (const name of Object.keys(inner)) {
    attributes.set(name, typeFromJson((inner as Record<string, unknown>)[name], depth + 1));
  }
  return objectType(attributes);
}

/** Writes a type as the wire does. Given a value, it writes that value's type without building it first. */
export function typeJson(thing: Type | Value): string {
  switch (thing.kind) {
    case "null":
    case "unknown":
      return typeJson(thing.type);
    case "list":
    case "set":
    case "map":
      return `["${thing.kind}",${typeJson(thing.element)}]`;
    case "tuple": {
      const members = new MemberList();
      for (const member of "items" in thing ? thing.items : thing.elements) members.add(typeJson(member));
      return `["tuple",[${members}]]`;
    }
    case "object": {
      const members = new MemberList();
      for (const [name, member] of "entries" in thing ? thing.entries : thing.attributes) {
        members.add(`${JSON.stringify(name)}:${typeJson(member)}`);
      }
      return `["object",{${members}}]`;
    }
    default:
      return `"${thing.kind}"`;
  }
}

/** Checks its length as it grows, because a type that many values share is written out for each. */
class MemberList {
  private readonly parts: string[] = [];
  private length = 0;

  add(part: string): void {
    this.length += part.length + 1;
    if (this.length > MAX_BYTES) throw tooLarge("the type of the result");
    this.parts.push(part);
  }

  toString(): string {
    return this.parts.join(",");
  }
}
