// What the parts of the engine pass to each other.

import { nodesAlong } from "../cty/nodes.ts";
import type { Answer } from "../cty/unknown.ts";
import type { Value } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import type { InputError } from "../errors/errors.ts";
import { describePlace, type Text } from "../errors/text.ts";
import type { Step } from "../errors/trail.ts";
import { describePath } from "../errors/trail.ts";
import { type Draft, type EmbeddedDocument, type PresentDraft, type Source, writtenOf } from "./draft.ts";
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
export interface MergeHooks {
  /** What errors call a layer, if not `values[2]`. */
  nameLayer?(layer: number): string;
  /** If set, each mistake in the layers is given to this, and not thrown. The result is then of no use. */
  report?(error: InputError): void;
  /** Whether to record what `explain` needs. */
  readonly explaining?: boolean;
  /** Only for documents, whose values have spellings and tags. */
  readonly translator?: Translator;
  /** May refuse to let a later value take the place of an earlier one, for how the later was written. */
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
  /** The path of the values that meet now. It grows and shrinks in place, so whoever keeps it must copy it. */
  readonly path: Step[];
  readonly hooks: MergeHooks;
  /** The function `meet` of `engine.ts`. Maps and lists call it through this, since an import would go round. */
  meet(earlier: Draft | undefined, later: Value, at: Meeting): Draft | undefined;
}

/**
 * Whether a value of this layer may have to lose markers, directives or nulls, at this place or below. The first layer
 * keeps its nulls: as in RFC 7386, it is the target of the patches and not a patch itself.
 */
export function needsCleaning({ isFirst, mayHoldDirectives }: Merging, { reach }: Scope): boolean {
  return reach.knocksOut || (reach.deletesNulls && isFirst !== "yes") || (reach.readsDirectives && mayHoldDirectives);
}

/**
 * What an error calls a layer: the file, line and column at which it wrote this place, or else just its name. For the
 * layer that is being laid, the path finds that line. For an earlier one, only its `draft` knows.
 */
export function nameSource(merging: Merging, source: Source = merging.layer, draft?: Draft): string {
  return nameAt(merging, source, draft ? writtenOf(draft) : undefined, merging.path);
}

/** The start of an error about this place in one layer, or about a member of it. */
export function inLayer(merging: Merging, at: { source?: Source; step?: Step; draft?: Draft } = {}): string {
  const path = at.step === undefined ? merging.path : [...merging.path, at.step];
  return `in ${nameAt(merging, at.source ?? merging.layer, writtenOf(at.draft), path)}, ${describePath(path)}`;
}

function nameAt(merging: Merging, source: Source, known: Written | undefined, path: readonly Step[]): string {
  if (typeof source !== "number") return "an earlier layer";
  const { top, layer, hooks } = merging;
  const written =
    known ?? (source === layer ? nodesAlong(top.value, path.slice(top.depth)).at(-1)?.written : undefined);
  if (written) return describePlace(written.text, written.offset);
  return hooks.nameLayer?.(source) ?? `values[${source}]`;
}
