/** `sample`, a list of characters or bytes, after a few slips: a piece added, dropped, repeated or cut off. */
export function mutate(dice, sample, pieces) {
  let result = [...sample];
  for (let slips = 1 + dice.below(3); slips > 0; slips--) {
    const at = dice.below(result.length + 1);
    const span = 1 + dice.below(8);
    const slip = dice.pick(["add", "add", "swap", "swap", "drop", "repeat", "cut"]);
    if (slip === "add" || slip === "swap") result.splice(at, slip === "swap" ? 1 : 0, ...dice.pick(pieces));
    if (slip === "drop") result.splice(at, span);
    if (slip === "repeat") result.splice(dice.below(result.length + 1), 0, ...result.slice(at, at + span));
    if (slip === "cut") result = result.slice(0, at);
  }
  return result;
}

export const mutateText = (dice, sample, pieces) => mutate(dice, sample, pieces).join("");
