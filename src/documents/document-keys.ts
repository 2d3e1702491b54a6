// What a document has under each of the `document_keys`, and when two documents match.

import { equalityKey } from "../cty/equality.ts";
import { textOf } from "../cty/nodes.ts";
import { stringValue, type Value } from "../cty/value.ts";
import { describePlace } from "../errors/text.ts";
import type { Draft } from "../merge/draft.ts";
import { keyOf } from "../merge/lists/identity.ts";
import { type Name, nameFrom } from "../paths/names.ts";
import type { Layer } from "./read-layers.ts";

type NamedDocument = Pick<Layer, "name" | "value">;

export interface KeyValue {
  /** The same for equal values, and only for those. */
  readonly text: string;
  /** What errors call the key. */
  readonly label: string;
  /**
   * Set for an API group, which keeps documents apart but does not say which one is meant. So a document that has only
   * an `apiVersion` still counts as having no keys.
   */
  readonly onlySeparates?: boolean;
}

/** One for each of the `document_keys`, or `undefined` where the document has nothing there. */
export type KeyValues = readonly (KeyValue | undefined)[];

const API_VERSION = nameFrom("apiVersion");
const NAME = nameFrom("metadata.name");
const GENERATE_NAME = nameFrom("metadata.generateName");

/** `@group` and `@name` are worked out as Kubernetes does, unless the document really has such a key. */
export function keyValuesOf(document: Draft, keys: readonly Name[]): KeyValues {
  return keys.map((name) => {
    const real = keyValue(keyOf(document, name), name.key);
    if (real) return real;
    if (name.key === "@group") return groupOf(document);
    return name.key === "@name" ? nameOf(document) : undefined;
  });
}

function keyValue(value: Value, label: string): KeyValue | undefined {
  const text = value.kind === "null" ? undefined : equalityKey(value);
  return text === undefined ? undefined : { text, label };
}

/**
 * `apps/v1` is of the group `apps`. A bare `v1` is of the core group, whose name is empty. The version does not count,
 * because the API server serves one and the same object under every version of its group.
 */
function groupOf(document: Draft): KeyValue | undefined {
  const apiVersion = textOf(keyOf(document, API_VERSION));
  if (!apiVersion) return undefined;
  const group = apiVersion.slice(0, Math.max(0, apiVersion.indexOf("/")));
  const value = keyValue(stringValue(group), "the API group of apiVersion");
  return value && { ...value, onlySeparates: true };
}

/** As in Kubernetes, `generateName` counts only where the name is missing or empty. */
function nameOf(document: Draft): KeyValue | undefined {
  const name = keyOf(document, NAME);
  const plain = keyValue(name, NAME.key);
  if (plain && textOf(name) !== "") return plain;
  const generated = keyValue(keyOf(document, GENERATE_NAME), GENERATE_NAME.key);
  // No equality key starts with a star, so a generated name never equals a plain one.
  return generated ? { ...generated, text: `*${generated.text}` } : plain;
}

export function hasNoKeys(values: KeyValues): boolean {
  return values.every((value) => !value || value.onlySeparates);
}

/** The labels of the keys that both documents have, with different values. */
export function differences(a: KeyValues, b: KeyValues): string[] {
  return a.flatMap((value, position) => {
    const other = b[position];
    if (!value || !other || value.text === other.text) return [];
    return [value.label === other.label ? value.label : `${value.label} and ${other.label}`];
  });
}

/** Whether both documents have some key, with different values. */
export function differ(a: KeyValues, b: KeyValues): boolean {
  return a.some((value, position) => value && value.text !== (b[position] ?? value).text);
}

/**
 * Whether a later document merges into an earlier one. They must agree in every key that both have. They must also have
 * a key in common, unless the later has no keys at all, in which case it is meant for every document.
 */
export function matches(earlier: KeyValues, later: KeyValues): boolean {
  if (differ(earlier, later)) return false;
  return hasNoKeys(later) || later.some((value, position) => value && !value.onlySeparates && earlier[position]);
}

/** Watches documents that are to become one, for two that differ in a key that both have. */
export class Agreement {
  /** For each key, the first document that had it. */
  private readonly firsts: { readonly document: NamedDocument; readonly values: KeyValues }[] = [];

  /** Gives an earlier document that this one differs from, and in what. */
  add(
    document: NamedDocument,
    values: KeyValues,
  ): { readonly document: NamedDocument; readonly differsIn: string } | undefined {
    for (const [position, value] of values.entries()) {
      if (!value) continue;
      const first = this.firsts[position] ?? { document, values };
      this.firsts[position] = first;
      if (first.values[position]?.text === value.text) continue;
      return { document: first.document, differsIn: differences(first.values, values).join(", ") };
    }
    return undefined;
  }
}

/** What an error calls a document: the line on which it starts, or the layer's name if it is a value. */
export function nameDocument({ name, value: { written } }: NamedDocument): string {
  return written ? describePlace(written) : name;
}
