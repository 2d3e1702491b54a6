// Paths that mostly lead somewhere in a value, and operations and references that use them.

import { isContainer, stepsOf } from "../../src/cty/value.ts";
import { appendStep } from "../../src/errors/trail.ts";
import { randomMergeOptions, randomValue } from "./random.ts";
import { exactly } from "./values.ts";

/** The steps to some place in the value. */
export function randomPlace(dice, value) {
  const members = isContainer(value) && value.kind !== "set" ? [...stepsOf(value)] : [];
  if (members.length === 0 || dice.oneIn(5)) return [];
  const [step, member] = dice.pick(members);
  return [step, ...randomPlace(dice, member)];
}

const STRAY = [".a", ".k", "[0]", "[-1]", "[k=a]", "[a=1]"];

export function randomPath(dice, value, { wildcards = true } = {}) {
  const strays = wildcards ? [...STRAY, "[*]", "[*]", ".**", ".**"] : STRAY;
  const steps = [...randomPlace(dice, value), ...(dice.oneIn(3) ? [undefined] : [])];
  const written = steps.map((step) =>
    step === undefined || dice.oneIn(5) ? dice.pick(strays) : appendStep("_", step).slice(1),
  );
  return written.join("").replace(/^\./, "");
}

export function randomOperation(dice, value) {
  const op = dice.pick(["set", "set", "add", "remove", "replace", "merge", "move", "copy", "test"]);
  const path = () => randomPath(dice, value, { wildcards: !["move", "copy", "test"].includes(op) });
  return {
    op,
    path: path(),
    optional: dice.oneIn(2),
    ...(op === "move" || op === "copy" ? { from: path() } : { value: exactly(randomValue(dice, 1)) }),
    ...(op === "merge" && dice.oneIn(2) && { options: randomMergeOptions(dice) }),
  };
}

/** A pool whose strings and keys refer to each other, and to the variable `v`. */
export const REFERRING = {
  keys: ["a", "b", "k", "a", "b", "%{v}"],
  strings: [
    "a",
    "b",
    "",
    "%{a}",
    "%{b.a}",
    "x%{k}",
    "%{::v}",
    "%{v}%{}",
    "%{lookup('b')}",
    "%{alias('a[0]')}",
    "%{b[k=a].a}",
  ],
  numbers: [0, 1],
};
