// Merges a map again, with its parents under it.
//
// Markers and nulls that delete are gone once the layers are merged, but they must also act on what is inherited. A
// map's draft still has the maps that went into it, as they were written. So we lay those over the parents once more.
// Each parent counts as a layer with a negative number, which tells what is inherited from what the map's layers set.

import { memberTypes, type Type } from "../cty/type.ts";
import { answer } from "../cty/unknown.ts";
import {
  isContainer,
  type Mapping,
  memberAt,
  membersOf,
  nullValue,
  typeOf,
  unknownValue,
  type Value,
} from "../cty/value.ts";
import { quote } from "../errors/quote.ts";
import type { Step } from "../errors/trail.ts";
import { type Draft, type MappingDraft, type PresentDraft, type Source, valueDraft } from "../merge/draft.ts";
import { startMerging } from "../merge/engine.ts";
import { unknownResolution } from "../merge/extensions.ts";
import { finish } from "../merge/finish.ts";
import { cleanMapping, combineMappings } from "../merge/mappings.ts";
import { BOTH_PRESENT, type Fold, type Meet, type MergeHooks, type Merging } from "../merge/merging.ts";
import type { Scope } from "../merge/options/scope.ts";
import { NO_LOCAL_SETTINGS, type Settings } from "../merge/options/settings.ts";
import { PendingMarkers } from "./pending-markers.ts";
import type { Report } from "./report.ts";

/** The top-level key for maps that are only parents. */
export const TEMPLATES = "_templates";

export interface Extending {
  /** The option `extends_key`. */
  readonly key: string;
  /** Whether the last step of a path is a key of a mount, and so only a name. */
  isMountKey(path: readonly Step[]): boolean;
}

/** A later layer's `extends` replaces an earlier one's. */
const REPLACE: Partial<Settings> = {
  ...NO_LOCAL_SETTINGS,
  list_merge_strategy: "replace",
  merge_keys: [],
  key_separator: undefined,
  map_merge_strategy: "replace",
  type_mismatch_strategy: "replace",
  null_strategy: "replace",
  conflict_strategy: "last",
};

/** No list strategy reaches a list of parents, so a marker in it is only a path that finds nothing. */
const REPLACE_LIST: Partial<Settings> = { ...REPLACE, knockout_prefix: undefined };

const LATER_WINS: Partial<Settings> = { conflict_strategy: "last" };

/** Parents count up from here, so that they sort in their order, and before all layers. */
const FIRST_PARENT = -(2 ** 30);

function isInherited(source: Source): boolean {
  return typeof source === "number" && source < 0;
}

/** In a value layer, the key of `extends` is ordinary data. */
function isFromText({ written }: Value): boolean {
  return written !== undefined && !written.text.isValueLayer;
}

export class Inheritance {
  readonly markers: PendingMarkers;
  /** What the engine needs besides `around`, for the first merge and for each merge with parents. */
  readonly hooks: MergeHooks;
  private nextParent = FIRST_PARENT;
  private readonly holders = new Map<Value, boolean>();

  constructor(private readonly extending: Extending) {
    this.markers = new PendingMarkers((map) => isFromText(map) && memberAt(map, extending.key) !== undefined);
    this.hooks = { keepsSources: true, noteUnmatched: (...marker) => this.markers.note(...marker) };
  }

  /** Whether a map in this draft may name a parent. */
  mayExtend(draft: Draft): boolean {
    if (draft.kind === "alternatives") return draft.drafts.some((one) => this.mayExtend(one));
    if (draft.kind === "sequence") return draft.elements.some((element) => this.mayExtend(element.draft));
    const { key } = this.extending;
    if (draft.kind === "mapping") {
      return (
        draft.inputs.some(({ entries }) => entries.has(key)) ||
        [...draft.entries.values()].some((one) => this.mayExtend(one))
      );
    }
    // Where an unknown has blended several layers, only the type may still show the key.
    if (typeof draft.source !== "number") return hasAttribute(typeOf(draft.value), key);
    return !isInherited(draft.source) && this.holdsKey(draft.value);
  }

  /** What the layers have set as a map's parents, if they have. It is an unknown if that cannot be told yet. */
  settingOf(
    { inputs, sources = [], entries }: MappingDraft,
    path: readonly Step[],
    report?: Report,
  ): Value | undefined {
    const { key, isMountKey } = this.extending;
    const written = inputs.flatMap((input, index) =>
      isInherited(sources[index] ?? 0) ? [] : (memberAt(input, key) ?? []),
    );
    const isCertain = sources.every((source) => typeof source === "number");
    const mayNameParents = written.some((one) => isFromText(one) || (!isCertain && !one.written));
    if (!mayNameParents || isMountKey([...path, key])) return undefined;
    const draft = entries.get(key);
    if (!isCertain || draft?.kind === "alternatives") return unknownValue();
    const data = written.find((one) => !isFromText(one));
    if (!data) return draft && !isInherited(draft.source) ? finish(draft) : nullValue();
    const layer = data.written?.text.name ?? "a value from Terraform";
    report?.add({
      place: written.findLast(isFromText)?.written,
      says: `${quote(key)} names a parent here, but ${layer} has that key as data in the same map`,
      advice: "remove one of the two",
      inCall: "extends_key can be another word",
    });
    return report ? unknownValue() : nullValue();
  }

  /** `own` is the map as its layers have left it. It may already hold what a map around it has inherited. */
  under(parents: readonly Mapping[], own: MappingDraft, fold: Fold): PresentDraft {
    const inputs = own.inputs.map((value, index) => ({ value, layer: Number(own.sources?.[index]) }));
    const layers = [
      ...inputs.filter(({ layer }) => isInherited(layer)),
      ...parents.map((value) => ({ value, layer: this.nextParent++ })),
      ...inputs
        .filter(({ layer }) => !isInherited(layer))
        .map(({ value, layer }) => ({ value: withoutKey(value, this.extending.key), layer })),
    ];
    const at = { scope: fold.scope, mayBeAbsent: BOTH_PRESENT };
    let draft: PresentDraft | undefined;
    for (const one of layers) {
      // The first layer keeps the nulls that have nothing to delete, and so does a parent, which is merged already.
      const merging = startMerging(one, fold, answer(one.layer <= 0));
      if (draft) draft = combineMappings(merging, draft, one.value, at);
      else
        draft = isInherited(one.layer) ? valueDraft(one.value, one.layer) : cleanMapping(merging, one.value, at.scope);
    }
    return draft ?? own;
  }

  private holdsKey(value: Value): boolean {
    if (!isContainer(value) || value.written?.text.isValueLayer) return false;
    const holds =
      this.holders.get(value) ??
      (memberAt(value, this.extending.key) !== undefined || [...membersOf(value)].some((one) => this.holdsKey(one)));
    this.holders.set(value, holds);
    return holds;
  }

  /** Changes how values meet under the key of `extends`, and where one of them is inherited. */
  around(inner: Meet): Meet {
    const { key, isMountKey } = this.extending;
    return function (earlier, later, at) {
      // A parent is merged already, so it has nothing to be cleaned of, and need not be copied.
      if (!earlier && isInherited(this.layer) && !at.mayBeAbsent.later) return valueDraft(later, this.layer);
      const isOwnKey = this.path.at(-1) === key && !isInherited(this.layer);
      const namesParents = isOwnKey && isFromText(later) && !isMountKey(this.path);
      const scope = namesParents
        ? at.scope.with(isContainer(later) ? REPLACE_LIST : REPLACE)
        : scopeOver(earlier, at.scope, this);
      if (scope === "unknown") return unknownResolution(at, earlier);
      return inner.call(this, earlier, later, scope === at.scope ? at : { ...at, scope });
    };
  }
}

/** What is inherited always loses a conflict. While an unknown hides whether a value is, it also hides who wins. */
function scopeOver(earlier: Draft | undefined, scope: Scope, { top }: Merging): Scope | "unknown" {
  // Only the first merge, which has no parents, starts at the top.
  if (!earlier || !scope.reach.keepsEarlier || top.depth === 0) return scope;
  if (earlier.kind === "alternatives" || typeof earlier.source !== "number") return "unknown";
  return isInherited(earlier.source) ? scope.withFromHereDown(LATER_WINS) : scope;
}

function hasAttribute(type: Type, name: string): boolean {
  return (
    (type.kind === "object" && type.attributes.has(name)) || memberTypes(type).some((one) => hasAttribute(one, name))
  );
}

function withoutKey(mapping: Mapping, key: string): Mapping {
  if (!mapping.entries.has(key)) return mapping;
  const entries = new Map(mapping.entries);
  entries.delete(key);
  return mapping.kind === "map" ? { ...mapping, entries } : { ...mapping, entries, cachedType: undefined };
}
