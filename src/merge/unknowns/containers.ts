// Containers whose keys or length depend on an unknown. At most their type can be told.

import { DYNAMIC, hasDynamic, hasObject, hasTuple, isCollectionType, type Type, typesEqual } from "../../cty/type.ts";
import { someValue } from "../../cty/unknown.ts";
import { typeOf, type Value } from "../../cty/value.ts";
import { type PresentDraft, type ValueDraft, valueDraft } from "../draft.ts";
import { finish, INTERIM } from "../finish.ts";
import { type Merging, needsCleaning } from "../merging.ts";
import type { Scope } from "../options/scope.ts";

interface Containers {
  readonly earlier: PresentDraft | undefined;
  readonly later: Value;
  readonly shape: "mapping" | "sequence";
}

/**
 * An unknown that stands for `later` merged into `earlier`, and equally for either of them alone. It keeps their type
 * only if both have the same, and merging cannot change it.
 */
export function unknownContainer(merging: Merging, { earlier, later, shape }: Containers, scope: Scope): ValueDraft {
  const type = typeOf(later);
  const stable = keepsType(merging, type, scope) && (!earlier || typesEqual(typeOf(finish(earlier, INTERIM)), type));
  return valueDraft(someValue(stable ? type : DYNAMIC), earlier ? "several" : merging.layer, shape);
}

/**
 * Whether two collections of this type are sure to merge into one of the same type. They are not if an object inside
 * may lose an attribute, or a tuple inside may change its length.
 */
function keepsType(merging: Merging, type: Type, scope: Scope): boolean {
  const { reach, settings } = scope;
  if (!isCollectionType(type) || hasDynamic(type) || reach.changesShapes) return false;
  if (reach.readsDirectives && merging.mayHoldDirectives && (hasObject(type) || hasTuple(type))) return false;
  const strategy = settings.list_merge_strategy;
  if (type.kind !== "map" && (strategy === "concat" || strategy === "union")) return true;
  if (hasObject(type) && (needsCleaning(merging, scope) || reach.displacesKeys)) return false;
  return !(hasTuple(type) && reach.combinesLists);
}
