// Whole plans that merge, beside the floor.

import { many } from "../../test/support/over-limit.ts";
import { finished } from "../../test/support/workspace.ts";
import { type Files, installed, timePlans, workload } from "./installed.ts";
import { memoryOf, report, startedBy } from "./measure.ts";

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

const TIMED: readonly { name: string; files: Files; rounds: number; target: number }[] = [
  { name: "One small call", files: SMALL, rounds: 201, target: 1.08 },
  {
    name: "1,000 calls, each over a 27-leaf tree",
    files: workload(
      [tree([3, 3, 3], 0)],
      "[for i in range(1000) : dm::mergo(local.d0, { setting_0 = { setting_1 = { setting_2 = i } } })]",
    ),
    rounds: 61,
    target: 1.2,
  },
  { name: "Three layers of 10,000 leaves", files: layers(100, 10, 10), rounds: 21, target: 1.2 },
  {
    name: "Union of two lists of 5,000 strings",
    files: workload([names(0), names(2500)], 'dm::mergo(local.d0, local.d1, "union").list'),
    rounds: 101,
    target: 1.26,
  },
];

/** The most memory that any provider process of one plan held. */
async function peakMemory(provider: string, files: Files): Promise<number> {
  const space = await installed(provider, files);
  const terraform = space.start("plan");
  let peak = 0;
  const sampler = setInterval(() => {
    for (const pid of startedBy(terraform.pid)) peak = Math.max(peak, memoryOf(pid, "VmHWM"));
  }, 2);
  const { status, stderr } = await finished(terraform);
  clearInterval(sampler);
  space.remove();
  if (status !== 0 || peak === 0) throw new Error(`the plan failed, or no provider was seen:\n${stderr}`);
  return peak;
}

/** Each provider is the folder of its executable. */
export async function benchPlans(providers: { ours: string; floor: string; peer?: string }): Promise<void> {
  const folders = Object.values(providers);
  const detail = (figures: readonly number[], unit: string): string =>
    figures.map((figure, i) => `${Object.keys(providers)[i]} ${figure.toFixed(0)} ${unit}`).join(", ");
  for (const { name, files, rounds, target } of TIMED) {
    const times = await timePlans(
      rounds,
      folders.map((folder) => [folder, files]),
    );
    const [ours, floor, peer] = times as [number, number, number?];
    report(name, detail(times, "ms") + (peer ? ` (${(ours / peer).toFixed(2)}x)` : ""), ours / floor, target, "x");
  }
  const weighed = [
    ["a small call", SMALL, 60],
    ["three layers of 100,000 leaves", layers(100, 100, 10), 600],
  ] as const;
  for (const [name, files, target] of weighed) {
    const peaks: number[] = [];
    for (const folder of folders) peaks.push(await peakMemory(folder, files));
    report(`Peak memory, ${name}`, detail(peaks, "MB"), peaks[0] as number, target, " MB");
  }
}
