// `patch_directives`: Kubernetes' `$patch`, and Compose's tags.

import { customTagOf, withoutTag } from "../../cty/nodes.ts";
import { atAnyDepth, memberTypes, shapeOfKind, type Type } from "../../cty/type.ts";
import { type Answer, holdsForAll, holdsForSome, isNull, mayBeNull } from "../../cty/unknown.ts";
import { isMapping, isSequence, memberAt, type Value } from "../../cty/value.ts";
import { quote } from "../../errors/quote.ts";
import { type Merging, mistakeInLayer } from "../merging.ts";
import type { Scope } from "../options/scope.ts";

const PATCH = "$patch";
const WORDS = ["delete", "replace", "merge"] as const;
const TAGS: ReadonlyMap<string | undefined, Directive> = new Map([
  ["!reset", "delete"],
  ["!override", "replace"],
]);

export type Directive = (typeof WORDS)[number] | "none" | "unknown";

export function isDirectiveKey(key: string): boolean {
  return key[0] === "$" && /^\$(?:patch$|retainKeys$|setElementOrder\/|deleteFromPrimitiveList\/)/.test(key);
}

export function isDirectiveTag(name: string | undefined): boolean {
  return TAGS.has(name);
}

const typeMayHoldDirective = atAnyDepth(mayHaveDirectiveKey);

function mayHaveDirectiveKey(type: Type): boolean {
  if (type.kind === "object") return [...type.attributes.keys()].some(isDirectiveKey);
  return type.kind === "map" || type.kind === "dynamic";
}

/** Looks at every depth, so that a layer without directives need not be copied. */
export function mayHoldDirective(value: Value): boolean {
  if (value.kind === "unknown") return typeMayHoldDirective(value.type);
  if (isSequence(value)) return value.items.some(mayHoldDirective);
  if (!isMapping(value)) return value.kind === "verbatim" && isDirectiveTag(customTagOf(value)?.name);
  let holds = false;
  value.entries.forEach((member, key) => {
    holds ||= isDirectiveKey(key) || mayHoldDirective(member);
  });
  return holds;
}

/** The value without its `!reset` or `!override`, if it has such a tag and directives are read here. */
export function contentOf(value: Value, { settings }: Scope): Value {
  return settings.patch_directives && isDirectiveTag(customTagOf(value)?.name) ? withoutTag(value) : value;
}

/** The directive of a mapping or a tag. A wrong word is reported when its key is reached. */
export function ownDirective({ mayHoldDirectives }: Pick<Merging, "mayHoldDirectives">, value: Value): Directive {
  if (!mayHoldDirectives) return "none";
  if (value.kind === "unknown") return mayHaveDirectiveKey(value.type) ? "unknown" : "none";
  const word = memberAt(value, PATCH);
  if (!word) return TAGS.get(customTagOf(value)?.name) ?? "none";
  if (word.kind === "unknown") return "unknown";
  return WORDS.find((one) => word.kind === "string" && word.value === one) ?? "none";
}

/** Like `ownDirective`, but it also reads a list, which asks to replace with an element `{ "$patch" = "replace" }`. */
export function directiveOn(merging: Merging, value: Value): Directive {
  if (!merging.mayHoldDirectives) return "none";
  if (value.kind === "unknown" && shapeOfKind(value.type.kind) === "sequence") {
    return memberTypes(value.type).some(mayHaveDirectiveKey) ? "unknown" : "none";
  }
  if (!isSequence(value)) return ownDirective(merging, value);
  const replaces = holdsForSome(value.items, (item) =>
    ownDirective(merging, item) === "merge" ? "no" : speaksOfList(merging, item),
  );
  if (replaces === "unknown") return "unknown";
  return replaces === "yes" ? "replace" : "none";
}

/**
 * Whether an element holds nothing but a directive, and so speaks of its whole list. Null attributes do not count,
 * since Terraform gives every element of a typed list all the attributes.
 */
export function speaksOfList(merging: Merging, element: Value): Answer {
  const directive = ownDirective(merging, element);
  if (directive === "none" || directive === "delete") return "no";
  if (!isMapping(element)) return element.kind === "unknown" ? "unknown" : "no";
  const isAlone = holdsForAll(element.entries, ([key, member]) => (key === PATCH ? "yes" : isNull(member)));
  return isAlone === "yes" && directive === "unknown" ? "unknown" : isAlone;
}

/** Checks an entry for which `isDirectiveKey` holds. */
export function checkDirective(merging: Merging, step: string, value: Value): void {
  if (mayBeNull(value) || (step === PATCH && value.kind === "unknown")) return;
  if (step !== PATCH) {
    const advice = 'remove it, and use "$patch" = "replace" to give that map or list whole';
    throw mistakeInLayer(merging, { says: "is a directive that is not supported", advice }, { step });
  }
  if (WORDS.some((word) => value.kind === "string" && value.value === word)) return;
  throw mistakeInLayer(merging, { says: `must be one of ${WORDS.map(quote).join(", ")}` }, { step });
}
