// Whole plans that merge, beside the floor.

import { many } from "../../test/support/over-limit.ts";
import { comparePlans, type Files, peakMemory, workload } from "./installed.ts";
import { isWanted, report } from "./measure.ts";

/** A tree whose levels have these widths. Its strings are long enough to make 100,000 leaves 9 MB of JSON. */
function tree([width, ...below]: readonly number[], layer: number, path = ""): unknown {
  if (width === undefined) return `layer-${layer}-${path}`.padEnd(75, "x");
  return Object.fromEntries(
    Array.from({ length: width }, (_, i) => [`setting_${i}`, tree(below, layer, `${path}${i}-`)]),
  );
}

const names = (from: number): unknown => ({ list: many(5000, (i) => `name-${from + i}`) });
const layers = (...widths: number[]): Files =>
  workload(
    [0, 1, 2].map((layer) => tree(widths, layer)),
    "dm::mergo(local.d0, local.d1, local.d2)",
  );

const SMALL = workload([], "dm::mergo({ a = { b = 1 } }, { a = { c = 2 } })");

/** These targets have little room, so their rows may take longer than most. */
export const TIMED: readonly { name: string; files: Files; seconds: number; target: number }[] = [
  { name: "One small call", files: SMALL, seconds: 50, target: 1.08 },
  {
    name: "1,000 calls, each over a 27-leaf tree",
    files: workload(
      [tree([3, 3, 3], 0)],
      "[for i in range(1000) : dm::mergo(local.d0, { setting_0 = { setting_1 = { setting_2 = i } } })]",
    ),
    seconds: 75,
    target: 1.2,
  },
  { name: "Three layers of 10,000 leaves", files: layers(100, 10, 10), seconds: 60, target: 1.2 },
  {
    name: "Union of two lists of 5,000 strings",
    files: workload([names(0), names(2500)], 'dm::mergo(local.d0, local.d1, "union").list'),
    seconds: 35,
    target: 1.26,
  },
];

const WEIGHED: readonly { name: string; files: () => Files; target: number }[] = [
  { name: "Peak memory, a small call", files: () => SMALL, target: 60 },
  { name: "Peak memory, three layers of 100,000 leaves", files: () => layers(100, 100, 10), target: 600 },
];

/** Each provider is the folder of its executable. */
export async function benchPlans(ours: string, floor: string): Promise<void> {
  for (const { name, files, ...row } of TIMED) {
    await comparePlans({ ...row, name: `${name} : floor`, plan: [ours, files], against: [floor, files] });
  }
  for (const { name, files, target } of WEIGHED) {
    if (isWanted(name)) report(name, "", await peakMemory(ours, files()), target, " MB");
  }
}

/** The same plans beside another provider that has `mergo`. These rows have no targets. */
export async function benchPeer(ours: string, peer: string): Promise<void> {
  for (const { name, files } of TIMED) {
    await comparePlans({ name: `${name} : peer`, plan: [ours, files], against: [peer, files] });
  }
  for (const { name, files } of WEIGHED) {
    const row = `${name} : peer`;
    if (!isWanted(row)) continue;
    const [own, other] = [await peakMemory(ours, files()), await peakMemory(peer, files())];
    report(row, `${own.toFixed(0)} : ${other.toFixed(0)} MB`, own / other, undefined, "x");
  }
}
