/**
 * A preset's `choices`: of the alternatives in a group, the one that a layer set last removes the others.
 *
 * Unlike with `exclusive_keys`, what is removed is only set aside, and is put back before the next layer. So a stack
 * that undoes its own clash gives what it would give without this setting.
 *
 * @example
 * // With the alternatives `type = "Recreate"` and `rollingUpdate`, the first two layers give { type = "Recreate" }.
 * // With the third, `rollingUpdate` is there again.
 * //   { type = "RollingUpdate", rollingUpdate = { maxSurge = 1 } }
 * //   { type = "Recreate" }
 * //   { type = "RollingUpdate" }
 */

import { areEqual } from "../cty/equality.ts";
import { type Answer, holdsForAll, holdsForSome, isNull, negate } from "../cty/unknown.ts";
import { stringValue } from "../cty/value.ts";
import { type Draft, type MappingDraft, orAbsent, type SetAside } from "./draft.ts";
import type { Alternative } from "./options/reserved.ts";

type Winner = SetAside["winners"][number];

/** Whether the member under an alternative's key is that alternative. */
export function isAlternative(member: Draft | undefined, alternative: Alternative): Answer {
  const { values } = alternative;
  if (!member) return "no";
  if (member.kind === "alternatives") {
    return member.drafts.every((one) => isAlternative(one, alternative) === "no") ? "no" : "unknown";
  }
  if (member.kind !== "value") return values ? "no" : "yes";
  return values
    ? holdsForSome(values, (one) => areEqual(member.value, stringValue(one)))
    : negate(isNull(member.value));
}

/** Puts back what was set aside, each key in its old position. It gives who had won in each group. */
export function undoChoices(draft: MappingDraft): readonly Winner[] {
  const { setAside } = draft;
  if (!setAside) return [];
  draft.entries.clear();
  for (const [key, member] of setAside.entries) draft.entries.set(key, member);
  draft.setAside = undefined;
  return setAside.winners;
}

/** Call this once a layer is merged into the draft. `isChosen` says whether that layer has set an alternative. */
export function makeChoices(
  draft: MappingDraft,
  groups: readonly (readonly Alternative[])[],
  earlierWinners: readonly Winner[],
  isChosen: (alternative: Alternative) => Answer,
): void {
  const removals: [key: string, member: Draft | undefined][] = [];
  const winners = groups.map((group, index) => {
    const isThere = (one: Alternative): Answer => isAlternative(draft.entries.get(one.key), one);
    const rivals = group.filter((one) => isThere(one) !== "no");
    const winner = rivals.length > 1 ? winnerAmong(rivals, isChosen, earlierWinners[index]) : undefined;
    if (winner === undefined) return undefined;
    for (const rival of rivals) {
      const member = draft.entries.get(rival.key);
      if (rival === winner || !member) continue;
      const isSure = winner !== "unknown" && holdsForAll([winner, rival], isThere) === "yes";
      removals.push([rival.key, isSure ? undefined : orAbsent(member)]);
    }
    return winner;
  });
  if (removals.length === 0) return;
  draft.setAside = { entries: new Map(draft.entries), winners };
  for (const [key, member] of removals) {
    if (!member) draft.entries.delete(key);
    else if (draft.entries.has(key)) draft.entries.set(key, member);
  }
}

/** Where one layer has several of them, none wins: that is what its author wrote, and no doing of the merge. */
function winnerAmong(rivals: readonly Alternative[], isChosen: (one: Alternative) => Answer, earlier: Winner): Winner {
  const answers = rivals.map(isChosen);
  if (answers.includes("unknown")) return "unknown";
  const chosen = rivals.filter((_, index) => answers[index] === "yes");
  if (chosen.length > 0) return chosen.length === 1 ? chosen[0] : undefined;
  return earlier === "unknown" ? earlier : rivals.find((rival) => rival === earlier);
}
