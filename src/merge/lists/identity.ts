// An element's identity under `merge_by_key`: a tuple of its merge keys or, under `key_separator`, a string.

import { areEqual } from "../../cty/equality.ts";
import { memberTypes, STRING } from "../../cty/type.ts";
import { type Answer, holdsForSome, isNull, isUnknown, mayBeNull, mayStartWith, negate } from "../../cty/unknown.ts";
import { membersOf, nullValue, stringValue, tupleValue, unknownValue, type Value } from "../../cty/value.ts";
import { follow } from "../../paths/follow.ts";
import { type Name, valueNamed } from "../../paths/names.ts";
import type { SinglePath } from "../../paths/path.ts";
import { type Draft, mayBeAbsent, type PresentDraft, valueDraft } from "../draft.ts";
import { finish } from "../finish.ts";
import type { Settings } from "../options/settings.ts";
import { liveElements } from "./order.ts";

export interface Identity {
  readonly value: Value;
  /** "unknown" where unknowns may yet leave the element without one. */
  readonly exists: "yes" | "unknown";
}

const MISSING = nullValue();

export function canIdentify({ merge_keys, key_separator }: Settings): boolean {
  return !isUnknown(merge_keys) && (merge_keys.length > 0 || key_separator !== undefined);
}

/**
 * The merge keys of which an element needs one to have an identity. A key with a default, such as a port's protocol,
 * only tells apart elements that the other keys have named: two ports that share nothing but "UDP" are not one port.
 */
export function namingKeys({ merge_keys, key_defaults }: Settings): readonly Name[] {
  if (isUnknown(merge_keys)) return [];
  const required = merge_keys.filter(({ key }) => (key_defaults.get(key) ?? MISSING).kind === "null");
  return required.length > 0 ? required : merge_keys;
}

/** Gives `undefined` for an element that has none of the naming keys, or has them only with their defaults. */
export function identityOf(element: Draft, settings: Settings): Identity | undefined {
  const { merge_keys, key_defaults, key_separator } = settings;
  if (key_separator !== undefined && element.kind !== "mapping" && element.kind !== "sequence") {
    const identity = identityOfString(finish(element), key_separator);
    if (identity) return identity;
  }
  if (isUnknown(merge_keys)) return { value: unknownValue(), exists: "unknown" };
  if (key_defaults.size === 0) {
    const values = merge_keys.map((name) => keyOf(element, name));
    const exists = holdsForSome(values, isSet);
    return exists === "no" ? undefined : { value: tupleValue(values), exists };
  }
  const parts = merge_keys.map((name) => ({ name, given: keyOf(element, name), fallback: key_defaults.get(name.key) }));
  const naming = namingKeys(settings);
  const namingParts = parts.filter(({ name }) => naming.includes(name));
  const exists = holdsForSome(namingParts, ({ given, fallback = MISSING }) =>
    negate(holdsForSome([MISSING, fallback], (unset) => areEqual(given, unset))),
  );
  if (exists === "no") return undefined;
  return { value: tupleValue(parts.map(({ given, fallback }) => withFallback(given, fallback))), exists };
}

function isSet(value: Value): Answer {
  return negate(isNull(value));
}

/** What stands before the first separator, as `LOG` does in `LOG=debug`, or the whole string if it has none. */
export function identityOfString(value: Value, separator: string): Identity | undefined {
  if (value.kind === "verbatim") return { value, exists: "yes" };
  if (value.kind === "string") {
    const end = value.value.indexOf(separator);
    return { value: end < 0 ? value : stringValue(value.value.slice(0, end)), exists: "yes" };
  }
  if (value.kind !== "unknown" || !mayStartWith(value, "")) return undefined;
  const { prefix = "", notNull } = value.refinements;
  if (value.type.kind === "dynamic" || !notNull) return { value: unknownValue(), exists: "unknown" };
  // The start that is known may hold the whole key, as in "LOG=${level}".
  if (prefix.includes(separator)) return identityOfString(stringValue(prefix), separator);
  // The known start may end in the first part of a separator, so its last characters need not belong to the key.
  const surelyInKey = prefix.slice(0, Math.max(0, prefix.length - separator.length + 1));
  return { value: unknownValue(STRING, { notNull, prefix: surelyInKey }), exists: "yes" };
}

function withFallback(given: Value, fallback: Value | undefined): Value {
  if (!fallback || !mayBeNull(given)) return given;
  return given.kind === "null" ? fallback : unknownValue();
}

/** What a draft has under a name, or null. Only that member is finished, since the whole element may be large. */
export function keyOf(element: Draft, name: Name): Value {
  if (element.kind !== "mapping") return valueNamed(finish(element), name) ?? MISSING;
  const direct = element.entries.get(name.key);
  if (direct) return mayBeAbsent(direct) ? unknownValue() : finish(direct);
  return name.path ? valueAt(element, name.path) : MISSING;
}

function valueAt(draft: Draft, path: SinglePath): Value {
  const [first, ...rest] = path;
  if (mayBeAbsent(draft)) return unknownValue();
  if (draft.kind === "mapping" && first) {
    const member = "key" in first ? draft.entries.get(first.key) : undefined;
    return member ? valueAt(member, rest) : MISSING;
  }
  const lookup = follow(finish(draft), path);
  return lookup.kind === "missing" ? MISSING : lookup.value;
}

/** The elements of a list. For an unknown list, one unknown of each type that its elements may have. */
export function elementsOfDraft(sequence: PresentDraft): readonly Draft[] {
  if (sequence.kind !== "value") {
    return sequence.kind === "sequence" ? liveElements(sequence).map(({ draft }) => draft) : [];
  }
  const { value, source } = sequence;
  if (value.kind !== "unknown") return [...membersOf(value)].map((item) => valueDraft(item, source));
  const types = value.type.kind === "dynamic" ? [value.type] : memberTypes(value.type);
  return types.map((type) => valueDraft(unknownValue(type), source));
}

/** Whether any element has an identity. */
export function hasIdentities(sequence: PresentDraft, settings: Settings): Answer {
  const isIndexed = sequence.kind === "sequence" && settings.list_merge_strategy === "merge_by_key";
  if (isIndexed && sequence.index?.holdsKnown) return "yes";
  return holdsForSome(elementsOfDraft(sequence), (element) => identityOf(element, settings)?.exists ?? "no");
}
