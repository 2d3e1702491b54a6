// What the parts of the engine pass to each other.

import { nodesAlong } from "../cty/nodes.ts";
import type { Answer } from "../cty/unknown.ts";
import type { Value } from "../cty/value.ts";
import { InputError } from "../errors/errors.ts";
import type { Kind, Problem, Words } from "../errors/problem.ts";
import { describePlace, type Place, placeOfLayer, type Text } from "../errors/text.ts";
import type { Step } from "../errors/trail.ts";
import {
  type Draft,
  type EmbeddedDocument,
  type LayerNames,
  type PresentDraft,
  type Source,
  writtenOf,
} from "./draft.ts";
import type { MatchBudget } from "./lists/match-steps.ts";
import type { Scope } from "./options/scope.ts";
import type { Language, Resolver } from "./options/settings.ts";

/** Turns the nodes of a document into values that a script can hold, and the script's result back into nodes. */
export interface Translator {
  toOrdinary(node: Value): Value;
  /** What comes back unchanged from the `inputs` is spelt as it was there. */
  fromOrdinary(result: Value, inputs: readonly Value[]): Value;
}

/** Where a fold of layers stands: at the top, or inside an embedded document. */
export interface Fold {
  readonly scope: Scope;
  readonly path: readonly Step[];
  readonly hooks: MergeHooks;
}

/** What the engine asks of its caller, since it knows neither text formats nor scripts. */
export interface MergeHooks extends LayerNames {
  /** If set, each mistake in the layers is given to this, and not thrown. The result is then of no use. */
  report?(problem: Problem): void;
  /** The call's limit on the work of `merge_matching`. */
  readonly matchBudget?: MatchBudget;
  /** Whether to record what `explain` needs. */
  readonly explaining?: boolean;
  /** Whether each mapping records the layers of its inputs, so that they can be merged again. */
  readonly keepsSources?: boolean;
  /** Takes the place of `meetPlainly`, which it calls for all but a few meetings. */
  readonly meet?: Meet;
  /** If set, a marker that removes nothing is given to this, which may know of something else for it to remove. */
  noteUnmatched?(merging: Merging, marker: Value, problem: Problem): void;
  /** Only for documents, whose values have spellings and tags. */
  readonly translator?: Translator;
  /** May refuse to let a later value replace or delete an earlier one, for how the later was written. */
  checkReplacement?(merging: Merging, earlier: PresentDraft, later: Value, scope: Scope): void;
  /** Gives `undefined` if neither text holds a map or a list. */
  mergeEmbedded?(language: Language, texts: readonly Text[], fold: Fold): EmbeddedDocument | undefined;
  resolve?(resolver: Resolver, earlier: Value, later: Value, path: readonly Step[]): Value | undefined;
}

/** For each of two values, whether it may prove not to be there, because an unknown may remove a map above it. */
export interface Absences {
  readonly earlier: boolean;
  readonly later: boolean;
}

export const BOTH_PRESENT: Absences = { earlier: false, later: false };

/** Where two values meet. */
export interface Meeting {
  readonly scope: Scope;
  /** What the values stand under. `null_strategy` holds only under a key: a null layer or element is always ignored. */
  readonly under: "top" | "key" | "position";
  readonly mayBeAbsent: Absences;
}

/** The laying of one layer over the result so far. */
export interface Merging {
  readonly layer: number;
  /** The whole layer, and the length that the path has there. */
  readonly top: { readonly value: Value; readonly depth: number };
  /** Whether the layers before this one have left nothing. */
  readonly isFirst: Answer;
  /** Whether directives are read and the layer may hold one. If not, the search for them is skipped. */
  readonly mayHoldDirectives: boolean;
  /** Whether `unmatched_markers` may refuse a marker here. */
  readonly judgesMarkers: boolean;
  /** The path of the values that meet now. It grows and shrinks in place, so whoever keeps it must copy it. */
  readonly path: Step[];
  readonly hooks: MergeHooks;
  /** Maps and lists call the engine through this, since an import would go round. */
  readonly meet: Meet;
}

/** Lets a value of this layer meet what stands at its path. It gives `undefined` where nothing is to stand there. */
export type Meet = (this: Merging, earlier: Draft | undefined, later: Value, at: Meeting) => Draft | undefined;

/**
 * Whether a value of this layer may have to lose markers, directives or nulls, at this place or below. The first layer
 * keeps its nulls: as in RFC 7386, it is the target of the patches and not a patch itself.
 */
export function needsCleaning({ isFirst, mayHoldDirectives }: Merging, { reach }: Scope): boolean {
  return reach.knocksOut || (reach.deletesNulls && isFirst !== "yes") || (reach.readsDirectives && mayHoldDirectives);
}

/** A value that an error speaks of. By default it is what the layer that is being laid has at the current path. */
export interface Culprit {
  readonly source?: Source;
  /** For the layer that is being laid, the path finds the line. For an earlier one, only its draft knows. */
  readonly draft?: Draft;
  /** Leads on from the current path to a member. */
  readonly step?: Step;
}

/** The earlier of two values that meet. */
export function culpritIn(draft: PresentDraft): Culprit {
  return { source: draft.source, draft };
}

/** The file, line and column at which a value was written, or else just the name of its layer. */
export function placeOf(merging: Merging, culprit: Culprit = {}): Place {
  const { top, layer, hooks } = merging;
  const { source = layer, draft } = culprit;
  if (typeof source !== "number") return placeOfSource(source, hooks);
  const along = source === layer ? nodesAlong(top.value, pathOf(merging, culprit).slice(top.depth)) : [];
  return writtenOf(draft) ?? along.at(-1)?.written ?? placeOfSource(source, hooks);
}

export function placeOfSource(source: Source, names: LayerNames): Place {
  if (typeof source !== "number") return placeOfLayer({ name: "an earlier layer" });
  return placeOfLayer({ name: names.nameLayer?.(source) ?? `values[${source}]` });
}

export function nameSource(merging: Merging, culprit?: Culprit): string {
  return describePlace(placeOf(merging, culprit));
}

/** An error about a value. Its words go on from the value's path. */
export function mistakeInLayer(merging: Merging, words: Words & Kind, culprit: Culprit = {}): InputError {
  const place = placeOf(merging, culprit);
  return new InputError({ ...words, place, path: pathOf(merging, culprit), followsPath: true });
}

function pathOf({ path }: Merging, { step }: Culprit): Step[] {
  return step === undefined ? [...path] : [...path, step];
}
