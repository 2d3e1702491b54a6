// Containers whose keys or length depend on an unknown. At most their type can be told.
import { DYNAMIC, hasDynamic, hasObject, hasTuple, isCollectionType, type Type, typesEqual } from "../../cty/type.ts";
import { someValue } from "../../cty/unknown.ts";
import { typeOf, type Value } from "../../cty/value.ts";
import { type Option, type Whole, whole } from "../draft.ts";
import { finish, INTERIM } from "../finish.ts";
import { cleans, type Walk } from "../merging.ts";
import type { Place } from "../options/place.ts";

/** Stands for `later` merged into `earlier`, and equally for either of them alone. */
export function opaque(
  walk: Walk,
  earlier: Option | undefined,
  later: Value,
  place: Place,
  role: "mapping" | "sequence",
): Whole {
  const type = typeOf(later);
  const stable = keepsType(walk, type, place) && (!earlier || typesEqual(typeOf(finish(earlier, INTERIM)), type));
  return whole(someValue(stable ? type : DYNAMIC), earlier ? "several" : walk.layer, role);
}

/** Whether collections of this type merge into one of the same. Objects can lose attributes, and tuples change length. */
function keepsType(walk: Walk, type: Type, place: Place): boolean {
  if (!isCollectionType(type) || hasDynamic(type)) return false;
  const strategy = place.settings.list_merge_strategy;
  if (type.kind !== "map" && (strategy === "concat" || strategy === "union")) return true;
  return !(hasObject(type) && cleans(walk, place)) && !(hasTuple(type) && place.combinesLists);
}
