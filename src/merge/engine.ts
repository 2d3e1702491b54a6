// The one merge engine. Every function that merges only chooses its options.

import { join } from "../cty/join.ts";
import { objectValue, type Value } from "../cty/value.ts";
import type { Step } from "../errors/trail.ts";
import { type Draft, mayBeAbsent, roleOf, whole } from "./draft.ts";
import { type Finishing, finish } from "./finish.ts";
import { cleans, type Doubt, NO_DOUBT, type Walk } from "./merging.ts";
import { Place } from "./options/place.ts";
import type { MergeOptions } from "./options/settings.ts";
import { carryOut } from "./outcome.ts";
import { decide, type Spot } from "./steps.ts";
import { meetUncertain } from "./unknowns/possibilities.ts";

export interface MergeHooks extends Finishing {
  nameLayer?(layer: number): string;
}

export function mergeLayers(layers: readonly Value[], options: MergeOptions, hooks: MergeHooks = {}): Value {
  const draft = foldLayers(layers, options, false, hooks.nameLayer);
  const nothing = objectValue(new Map());
  if (!draft) return nothing;
  return mayBeAbsent(draft) ? join(finish(draft), nothing) : finish(draft, hooks);
}

/** Lays each layer over those before it. Without layers there is no draft. */
export function foldLayers(
  layers: readonly Value[],
  options: MergeOptions,
  traced: boolean,
  nameLayer: (layer: number) => string = (layer) => `values[${layer}]`,
): Draft | undefined {
  const root = Place.root(options);
  const path: Step[] = [];
  return layers.reduce<Draft | undefined>((draft, value, layer) => {
    const first = draft && mayBeAbsent(draft) ? undefined : !draft;
    const walk: Walk = { layer, first, path, traced, nameLayer, meet };
    return walk.meet(draft, value, root, "layer", NO_DOUBT);
  }, undefined);
}

function meet(
  this: Walk,
  earlier: Draft | undefined,
  value: Value,
  place: Place,
  spot: Spot,
  doubt: Doubt,
): Draft | undefined {
  const later = whole(value, this.layer);
  if (!earlier && spot !== "layer" && !doubt.later && !cleans(this, place)) return later;
  const role = earlier ? earlier.kind !== "either" && roleOf(earlier) : "absent";
  const certain = !doubt.earlier && !doubt.later && this.first !== undefined;
  if (!certain || !role || !later.role || earlier?.kind === "either" || isUnknown(earlier)) {
    return meetUncertain(this, earlier, value, place, spot, doubt);
  }
  const { settings } = place;
  const isMarker = spot === "key" && value.kind === "string" && value.value === settings.knockout_prefix;
  const outcome = decide(role, isMarker ? "marker" : later.role, settings, spot, this.first);
  return carryOut(this, outcome, earlier, later, place);
}

function isUnknown(draft: Draft | undefined): boolean {
  return draft?.kind === "whole" && draft.value.kind === "unknown";
}
