// Refuses a replacement that the options show the author cannot have meant, since it would drop data without a word.
// One is a list that is replaced although `merge_keys` fit it. The other is a string of several lines that is replaced
// although `merge_by_key` is aimed at it. A caller can add checks of its own through the hook `checkReplacement`.

import { areEqual } from "../cty/equality.ts";
import type { InputError } from "../errors/errors.ts";
import type { PresentDraft, ValueDraft } from "./draft.ts";
import { shapeOf } from "./draft.ts";
import { finish } from "./finish.ts";
import { canIdentify, hasIdentities } from "./lists/identity.ts";
import { culpritIn, type Merging, mistakeInLayer, nameSource } from "./merging.ts";
import type { Scope } from "./options/scope.ts";
import type { Settings } from "./options/settings.ts";
import type { Pair } from "./outcome.ts";

export function refuseSilentLoss(merging: Merging, { earlier, later }: Pair, scope: Scope): void {
  const { settings } = scope;
  if (!earlier) return;
  merging.hooks.checkReplacement?.(merging, earlier, later.value, scope);
  const loss = (reason: string, inCall: string): InputError => {
    const says = `would replace what ${nameSource(merging, culpritIn(earlier))} holds, since ${reason}`;
    return mistakeInLayer(merging, { says, inCall });
  };
  if (!scope.options.namesListStrategy && replacesKeyedList(earlier, later, settings)) {
    const inCall = 'set list_merge_strategy to "merge_by_key", or to "replace" to drop the earlier items';
    const option = settings.key_separator === undefined ? "merge_keys" : "key_separator";
    throw loss(`${option} alone has no effect`, inCall);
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

function replacesDocument(earlier: PresentDraft, later: ValueDraft): boolean {
  if (earlier.kind !== "value" || earlier.value.kind !== "string" || later.value.kind !== "string") return false;
  const texts = [earlier.value.value, later.value.value];
  const haveLines = texts.every((text) => text.includes("\n")) && texts.some((text) => text.trim().includes("\n"));
  return haveLines && texts[0] !== texts[1];
}
