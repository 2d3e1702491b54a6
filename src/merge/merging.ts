// What the parts of the engine pass to each other.
import type { Answer } from "../cty/unknown.ts";
import type { Mapping, Value } from "../cty/value.ts";
import type { InputError } from "../errors/errors.ts";
import type { Step } from "../errors/trail.ts";
import { describePath } from "../paths/print.ts";
import type { Draft, Source } from "./draft.ts";
import type { Place } from "./options/place.ts";
import type { Language, Resolver } from "./options/settings.ts";

/** A YAML node with a custom tag. */
export interface Tagged {
  readonly tag: string;
  readonly content: Value;
  /** Whether nothing follows the tag. */
  readonly isBare: boolean;
  mistake(problem: string): InputError;
}

/** Turns values of a document into ordinary ones and back. What comes back unchanged is spelt as before. */
export interface Translator {
  toOrdinary(value: Value): Value;
  fromOrdinary(value: Value): Value;
}

/** Where a fold of layers stands: at the top, or inside an embedded document. */
export interface Fold {
  readonly place: Place;
  readonly path: readonly Step[];
  readonly hooks: MergeHooks;
}

/** What the engine asks of its caller, since it knows neither text formats nor scripts. */
export interface MergeHooks {
  /** What errors call a layer, if not `values[2]`. */
  nameLayer?(layer: number): string;
  /** Whether to record what `explain` needs. */
  readonly explaining?: boolean;
  onRebuilt?(mapping: Value, inputs: readonly Mapping[]): void;
  tagOf?(value: Value): Tagged | undefined;
  /** Only for documents, whose values have spellings and tags. */
  newTranslator?(): Translator;
  mergeEmbedded?(language: Language, texts: readonly { name: string; content: string }[], fold: Fold): Value;
  resolve?(resolver: Resolver, earlier: Value, later: Value, path: readonly Step[]): Value | undefined;
}

/** What an unknown further up leaves open: whether each of two values is there at all. */
export interface Absences {
  readonly earlier: boolean;
  readonly later: boolean;
}

export const BOTH_PRESENT: Absences = { earlier: false, later: false };

/** Where two values meet. */
export interface Meeting {
  readonly place: Place;
  /** Only a key can be removed by a null, and only there does a null override. */
  readonly under: "top" | "key" | "position";
  readonly mayBeAbsent: Absences;
}

/** The laying of one layer over the result so far. */
export interface Merging {
  readonly layer: number;
  /** Whether the layers before this one have left nothing. */
  readonly isFirst: Answer;
  readonly mayHoldDirectives: boolean;
  readonly path: Step[];
  readonly hooks: MergeHooks;
  meet(earlier: Draft | undefined, later: Value, at: Meeting): Draft | undefined;
}

/** Whether a value of this layer may have to lose markers, directives or nulls, at this place or below. */
export function needsCleaning({ isFirst, mayHoldDirectives }: Merging, { reach }: Place): boolean {
  return reach.knocksOut || (reach.deletesNulls && isFirst !== "yes") || (reach.readsDirectives && mayHoldDirectives);
}

export function nameSource({ hooks, layer }: Merging, source: Source = layer): string {
  if (typeof source !== "number") return "an earlier layer";
  return hooks.nameLayer?.(source) ?? `values[${source}]`;
}

/** The start of an error about this place in one layer, or about a member of it. */
export function inLayer(merging: Merging, { source, step }: { source?: Source; step?: Step } = {}): string {
  const path = step === undefined ? merging.path : [...merging.path, step];
  return `in ${nameSource(merging, source)}, ${describePath(path)}`;
}
