import type { Value } from "../cty/value.ts";
import type { Step } from "../errors/trail.ts";
import type { Draft, Source } from "./draft.ts";
import type { Place } from "./options/place.ts";
import type { Spot } from "./steps.ts";

/** What an unknown further up leaves open about two values that meet. */
export interface Doubt {
  /** The earlier value may not be there. */
  readonly earlier: boolean;
  /** The later value may not be there. */
  readonly later: boolean;
}

export const NO_DOUBT: Doubt = { earlier: false, later: false };

/** The state of laying one layer over the result so far. */
export interface Walk {
  readonly layer: number;
  /** Whether every layer before this one is null, or `undefined` if that is unknown. */
  readonly first: boolean | undefined;
  readonly path: Step[];
  /** Whether to record what `explain` needs. */
  readonly traced: boolean;
  /** What errors call a layer, as in `values[2]`. */
  nameLayer(layer: number): string;
  meet(earlier: Draft | undefined, later: Value, place: Place, spot: Spot, doubt: Doubt): Draft | undefined;
}

/** Whether a value of this layer may have to lose markers or nulls, at this place or below. */
export function cleans(walk: Walk, place: Place): boolean {
  return place.knocksOut || (place.deletes && walk.first !== true);
}

export function nameSource(walk: Walk, source: Source): string {
  return typeof source === "number" ? walk.nameLayer(source) : "an earlier layer";
}
