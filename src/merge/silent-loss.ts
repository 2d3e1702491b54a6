// Refuses a replacement that the options show the author cannot have meant, since it would drop data without a word.
// That is a list that is replaced although `merge_keys` fit it or have a wildcard, and a string of several lines that is
// replaced although `merge_by_key` is aimed at it. A caller can add checks of its own through the hook `checkReplacement`.

import { areEqual } from "../cty/equality.ts";
import { isUnknown } from "../cty/unknown.ts";
import { isContainer, membersOf } from "../cty/value.ts";
import type { InputError } from "../errors/errors.ts";
import { quote } from "../errors/quote.ts";
import type { Name } from "../paths/names.ts";
import { type PresentDraft, shapeOf, type ValueDraft } from "./draft.ts";
import { finish } from "./finish.ts";
import { canIdentify, hasIdentities } from "./lists/identity.ts";
import { refuseIdleMarker } from "./markers/idle.ts";
import { culpritIn, type Merging, mistakeInLayer, nameSource } from "./merging.ts";
import type { Scope } from "./options/scope.ts";
import type { Settings } from "./options/settings.ts";
import { mayBeOutranked } from "./outranked.ts";

export function refuseSilentLoss(merging: Merging, earlier: PresentDraft, later: ValueDraft, scope: Scope): void {
  const { settings } = scope;
  merging.hooks.checkReplacement?.(merging, earlier, later.value, scope);
  // Where a preset replaces one list among many that it joins, a caller has reason to expect a marker to work.
  if (settings.outranked === "empty list" && mayBeOutranked(scope))
    refuseIdleMarker(merging, earlier, later.value, settings);
  const loss = (reason: string, inCall: string): InputError => {
    const says = `would replace what ${nameSource(merging, culpritIn(earlier))} holds, since ${reason}`;
    return mistakeInLayer(merging, { says, inCall });
  };
  if (!scope.options.namesListStrategy && replacesKeyedList(earlier, later, settings)) {
    const inCall = 'set list_merge_strategy to "merge_by_key", or to "replace" to drop the earlier items';
    const option = settings.key_separator === undefined ? "merge_keys" : "key_separator";
    throw loss(`${option} alone has no effect`, inCall);
  }
  const usesKeys = settings.list_merge_strategy === "merge_by_key" || !scope.options.namesListStrategy;
  const wildcard = usesKeys ? wildcardThatDrops(earlier, later, settings) : undefined;
  if (wildcard) {
    const inCall = "give merge_keys a key that each element has, or a path to one that has no wildcard";
    throw loss(`the merge key ${quote(wildcard.key)} has a wildcard, and so names no element`, inCall);
  }
  if (settings.list_merge_strategy === "merge_by_key" && scope.isAimedAt && replacesDocument(earlier, later)) {
    const inCall = 'embedded = "yaml" or "json" in a rule for that path merges two strings as documents';
    throw loss("a merge by key cannot look inside strings", inCall);
  }
}

function replacesKeyedList(earlier: PresentDraft, later: ValueDraft, settings: Settings): boolean {
  if (shapeOf(earlier) !== "sequence" || later.shape !== "sequence" || !canIdentify(settings)) return false;
  const bothKeyed = [earlier, later].every((list) => hasIdentities(list, settings) === "yes");
  return bothKeyed && areEqual(finish(earlier), later.value) === "no";
}

/** A merge key such as `*.id` is no path, so only an element with that very key has it. Primitives have no keys anyway. */
function wildcardThatDrops(earlier: PresentDraft, later: ValueDraft, settings: Settings): Name | undefined {
  const { merge_keys } = settings;
  if (shapeOf(earlier) !== "sequence" || later.shape !== "sequence" || isUnknown(merge_keys)) return undefined;
  const wildcard = merge_keys.find(hasWildcard);
  if (!wildcard || [earlier, later].some((list) => hasIdentities(list, settings) !== "no")) return undefined;
  const dropped = finish(earlier);
  return [...membersOf(dropped)].some(isContainer) && areEqual(dropped, later.value) === "no" ? wildcard : undefined;
}

function hasWildcard({ key, path }: Name): boolean {
  return !path && /(?:^|[.[/])\*\*?(?:$|[.[\]/])/.test(key);
}

function replacesDocument(earlier: PresentDraft, later: ValueDraft): boolean {
  if (earlier.kind !== "value" || earlier.value.kind !== "string" || later.value.kind !== "string") return false;
  const texts = [earlier.value.value, later.value.value];
  const haveLines = texts.every((text) => text.includes("\n")) && texts.some((text) => text.trim().includes("\n"));
  return haveLines && texts[0] !== texts[1];
}
