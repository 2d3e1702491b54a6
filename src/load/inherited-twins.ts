// Lists are merged before anything is inherited. So an item that only inherits its merge key has not met the item that
// has the same key, and the result would hold both.

import type { Problem } from "../errors/problem.ts";
import { type Draft, writtenOf } from "../merge/draft.ts";
import { identityOf } from "../merge/lists/identity.ts";
import { hashed } from "../merge/lists/value-index.ts";
import type { Part } from "./parts.ts";

const WORDS = {
  says: "inherits its merge key, which another item of the list has too",
  advice: "write that key in the item itself, since lists are merged before anything is inherited",
};

/** `ownOf` gives an item as it was without its parents, if it has any. */
export function inheritedTwins(list: Part, ownOf: (item: Part) => Draft | undefined): Problem[] {
  const { draft, path, scope } = list;
  if (draft.kind !== "sequence" || !draft.met || scope.settings.list_merge_strategy !== "merge_by_key") return [];
  const items = [...list.drafts()].flatMap(([step, item]) => {
    const identity = identityOf(item, scope.settings);
    const key = identity && hashed(identity.value).key;
    return key === undefined ? [] : [{ step, key }];
  });
  const counts = new Map<string, number>();
  for (const { key } of items) counts.set(key, (counts.get(key) ?? 0) + 1);
  return items.flatMap(({ step, key }) => {
    const own = counts.get(key) === 1 ? undefined : ownOf(list.member(step));
    if (!own || identityOf(own, scope.settings)) return [];
    return [{ ...WORDS, place: writtenOf(own), path: [...path, step], followsPath: true }];
  });
}
