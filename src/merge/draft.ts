// The result so far. A container becomes a mutable draft only when a later layer reaches into it, so each
// layer costs its own size and no more, and what no layer touches is never copied.
import { type Shape, shapeOfKind, type Type } from "../cty/type.ts";
import type { Mapping, Sequence, Value } from "../cty/value.ts";
import type { ValueIndex } from "./lists/value-index.ts";

/** What the five steps ask of a value. */
export type Role = Shape | "null";

/** The layer that something came from. Unknowns can leave it open which one, or whether several were combined. */
export type Source = number | "unsure" | "several";

/** A value as it stands. One that is unknown has a role only once that is certain. */
export interface Whole {
  readonly kind: "whole";
  readonly value: Value;
  readonly role: Role | undefined;
  readonly source: Source;
}

export interface MappingDraft {
  readonly kind: "mapping";
  readonly entries: Map<string, Draft>;
  /** The mappings that went into it. */
  readonly inputs: Mapping[];
  container: Mapping["kind"] | "unsure";
  /** The element type that it has as a map, should it end up empty. */
  element: Type | "unsure";
  source: Source;
  /** Whether it was merged with another, rather than only cleared of markers and nulls. */
  met: boolean | "unsure";
  /** Where set, every key but these is already marked as possibly absent. */
  undoubted: Set<string> | undefined;
}

/** What one layer had at some place. */
export interface Holder {
  readonly source: Source;
  readonly value: Value;
}

export interface Slot {
  draft: Draft;
  removed: boolean;
  /** Where the element first stood. */
  readonly source: Source;
  readonly position: number;
  /** Kept for `explain` alone. */
  readonly holders: Holder[] | undefined;
}

export interface SequenceDraft {
  readonly kind: "sequence";
  readonly slots: Slot[];
  /** Finds a slot by its value or by its identity, as the place's strategy needs. */
  index: ValueIndex<Slot> | undefined;
  container: Sequence["kind"];
  element: Type;
  source: Source;
  met: boolean;
  /** False where the elements may prove to be fewer, or in another order. */
  ordered: boolean;
}

export type Option = Whole | MappingDraft | SequenceDraft;

/** What unknowns leave open: at most one option for each role, and perhaps nothing at all. */
export interface Either {
  readonly kind: "either";
  readonly options: readonly Option[];
  readonly absent: boolean;
}

export type Draft = Option | Either;

export function roleOfValue(value: Value): Role | undefined {
  return value.kind === "null" ? "null" : shapeOfKind(value.kind);
}

export function roleOf(option: Option): Role | undefined {
  return option.kind === "whole" ? option.role : option.kind;
}

export function whole(value: Value, source: Source, role: Role | undefined = roleOfValue(value)): Whole {
  return { kind: "whole", value, role, source };
}

export function mayBeAbsent(draft: Draft): boolean {
  return draft.kind === "either" && draft.absent;
}

export function liveSlots(draft: SequenceDraft): Slot[] {
  return draft.slots.filter((slot) => !slot.removed);
}
