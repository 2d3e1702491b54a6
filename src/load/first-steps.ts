// What `load` and `origins` share: the reading, and the hooks with which the engine merges what was read.

import { documentTranslator } from "../documents/translator.ts";
import type { MergeHooks } from "../merge/merging.ts";
import { Scope } from "../merge/options/scope.ts";
import type { MergeOptions } from "../merge/options/settings.ts";
import type { ReadOptions } from "../text/format.ts";
import type { DecodeOptions } from "../text/yaml/decode.ts";
import { type Given, type Layer, readLayers } from "./read.ts";

export interface FirstSteps {
  readonly tags: DecodeOptions["tags"];
  readonly merge: MergeOptions &
    ReadOptions & { readonly choseMismatchStrategy: boolean; readonly choseNullStrategy: boolean };
  /** Those that `embedded` and `resolver` need. */
  readonly hooks: MergeHooks;
}

export interface Read {
  readonly layers: readonly Layer[];
  readonly hooks: MergeHooks;
  /** Whether the layers may still hold the tags `!reset` and `!override`. */
  readonly keepsDirectives: boolean;
}

export function readForMerge(given: readonly Given[], { tags, merge, hooks }: FirstSteps): Read {
  const keepsDirectives = Scope.top(merge).reach.readsDirectives;
  const layers = readLayers(given, { tags, repeated_keys: merge.repeated_keys, keepsDirectives });
  const nameLayer = (layer: number): string => layers[layer]?.text.name ?? "";
  // The translator gives each part of a resolver's result the place that it came from.
  return { layers, keepsDirectives, hooks: { ...hooks, nameLayer, translator: documentTranslator({}) } };
}
