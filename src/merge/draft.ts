// The result so far. A container becomes a mutable draft only when a later layer reaches into it, so each
// layer costs its own size and no more, and what no layer touches is never copied.

import { type Shape, shapeOfKind, type Type } from "../cty/type.ts";
import type { Answer } from "../cty/unknown.ts";
import type { Mapping, Sequence, Value } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import type { Text } from "../errors/text.ts";
import type { Step } from "../errors/trail.ts";
import type { MatchIndex } from "./lists/match-index.ts";
import type { ValueIndex } from "./lists/value-index.ts";
import type { Alternative } from "./options/reserved.ts";

/** What the five steps ask of a value. */
export type ShapeOrNull = Shape | "null";

/**
 * The index of the layer that something came from. It is "unknown" if it came whole from one layer, but an unknown
 * hides which. It is "several" if more than one layer may have gone into it, so that it need not equal what any layer
 * had.
 */
export type Source = number | "unknown" | "several";

/** A value as it stands. One that is unknown has a shape only once that is certain. */
export interface ValueDraft {
  readonly kind: "value";
  readonly value: Value;
  readonly shape: ShapeOrNull | undefined;
  readonly source: Source;
  /** Set for a string that was merged as a document. Its `value` is written out only when it is first read. */
  readonly embedded?: EmbeddedDocument;
}

export interface LayerNames {
  /** What errors call a layer, if not `values[2]`. */
  nameLayer?(layer: number): string;
}

/** What the strings under an `embedded` rule have merged into so far. */
export interface EmbeddedDocument {
  /** The document, and what errors call the layers that went into it. Only a preset's checks look inside. */
  readonly draft: Draft | undefined;
  readonly names: LayerNames;
  /** Gives it as a string. This must come before `add`, which changes the document in place. */
  write(): Value;
  /** Merges one more text into it. If this gives `undefined`, the text must be merged with the written string instead. */
  add(text: Text, path: readonly Step[]): EmbeddedDocument | undefined;
}

export interface MappingDraft {
  readonly kind: "mapping";
  readonly entries: Map<string, Draft>;
  /** The mappings that went into it. They tell where it was written, and how its keys were spelt. */
  readonly inputs: Mapping[];
  /** The layer of each input, if the hook `keepsSources` asks for it. It is "unknown" if an input may be missing. */
  readonly sources: Source[] | undefined;
  /** Whether it is a map or an object. Maps merge into a map, but one object among them makes it an object. */
  container: Mapping["kind"] | "unknown";
  /** The element type that it has as a map, should it end up empty. */
  element: Type | "unknown";
  source: Source;
  /** Whether it was merged with another mapping, rather than only cleared of markers and nulls. */
  met: Answer;
  /**
   * The keys that may have been set since all were last marked as possibly absent. Only these need marking again, which
   * keeps many unknown layers from each costing a pass over all keys.
   */
  presentKeys: Set<string> | undefined;
  /** Set while a preset's `choices` have removed something that a later layer may bring back. */
  setAside: SetAside | undefined;
}

export interface SetAside {
  /** The entries as they were before the removal. */
  readonly entries: ReadonlyMap<string, Draft>;
  /** For each group of alternatives, the one that removed the others. */
  readonly winners: readonly (Alternative | "unknown" | undefined)[];
}

/** What one layer had at some place. */
export interface Contribution {
  readonly source: Source;
  readonly value: Value;
}

export interface ElementDraft {
  draft: Draft;
  removed: boolean;
  /** The layer in which the element first stood. */
  readonly source: Source;
  /** Its position in the list of that layer. */
  readonly position: number;
  /** Kept for `explain` alone. */
  readonly contributions: Contribution[] | undefined;
}

export interface SequenceDraft {
  readonly kind: "sequence";
  /** In the order in which they came. `liveElements` gives the order of the result. */
  elements: ElementDraft[];
  /** For each element that `insert_strategy` has moved, the one that it goes before. */
  moves: Map<ElementDraft, ElementDraft> | undefined;
  /** Finds an element by its value or by its identity, as the scope's strategy needs. */
  index: ValueIndex<ElementDraft> | undefined;
  /** Finds by its value an element that has no identity. */
  keyless: ValueIndex<ElementDraft> | undefined;
  /** Under `merge_matching`, finds the element that a map matches. */
  matches: MatchIndex | undefined;
  /** Under `sort_lists`, how many of the first elements are known to be sortable. */
  sortable: number | undefined;
  container: Sequence["kind"];
  element: Type;
  source: Source;
  /** Whether it was combined with another list, rather than only cleared of markers and directives. */
  met: boolean;
  /** Where the last list that went into it was written, if that was in a text. */
  written: Written | undefined;
  /** False where the elements may prove to be fewer, or in another order. */
  ordered: boolean;
}

/** A draft that is surely there. */
export type PresentDraft = ValueDraft | MappingDraft | SequenceDraft;

/**
 * The drafts of which one will prove to be the real one: at most one for each shape, and nothing at all if `absent` is
 * set. This is not a draft that holds an unknown value, which is a `ValueDraft`. Each alternative may be wholly known.
 */
export interface AlternativesDraft {
  readonly kind: "alternatives";
  readonly drafts: readonly PresentDraft[];
  readonly absent: boolean;
}

export type Draft = PresentDraft | AlternativesDraft;

export function valueDraft(value: Value, source: Source, shape?: ShapeOrNull): ValueDraft {
  return { kind: "value", value, shape: shape ?? (value.kind === "null" ? "null" : shapeOfKind(value.kind)), source };
}

export function shapeOf(draft: PresentDraft): ShapeOrNull | undefined {
  return draft.kind === "value" ? draft.shape : draft.kind;
}

/** Where the last layer that went into a draft wrote it, if that was in a text. */
export function writtenOf(draft: Draft | undefined): Written | undefined {
  if (!draft || draft.kind === "alternatives") return undefined;
  if (draft.kind === "mapping") return draft.inputs.at(-1)?.written;
  return draft.kind === "value" ? draft.value.written : draft.written;
}

export function mayBeAbsent(draft: Draft): boolean {
  return draft.kind === "alternatives" && draft.absent;
}

/** The same draft, except that it may also prove not to be there. */
export function orAbsent(draft: Draft): AlternativesDraft {
  return { kind: "alternatives", drafts: draft.kind === "alternatives" ? draft.drafts : [draft], absent: true };
}
