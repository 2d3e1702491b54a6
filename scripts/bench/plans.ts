// Whole plans in the real Terraform, with each provider installed from a mirror.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { goPlatform, LOCAL_SOURCE, VERSION } from "../../src/program.ts";
import { finished, requiring, Workspace } from "../../test/support/workspace.ts";
import { inTurns, memoryOf, milliseconds, report, startedBy } from "./measure.ts";

type Files = Readonly<Record<string, string>>;

/** A tree whose levels have these widths. Its strings are long enough to make 100,000 leaves 9 MB of JSON. */
function tree([width, ...below]: readonly number[], layer: number, path = ""): unknown {
  if (width === undefined) return `layer-${layer}-${path}`.padEnd(75, "x");
  return Object.fromEntries(
    Array.from({ length: width }, (_, i) => [`setting_${i}`, tree(below, layer, `${path}${i}-`)]),
  );
}

function workload(data: readonly unknown[], expression: string): Files {
  const locals = data.map((_, i) => `  d${i} = jsondecode(file("d${i}.json"))\n`).join("");
  return {
    ...Object.fromEntries(data.map((one, i) => [`d${i}.json`, JSON.stringify(one)])),
    "main.tf": `${requiring()}locals {\n${locals}}\noutput "size" {\n  value = length(${expression})\n}\n`,
  };
}

const MERGO = "provider::deepmerge::mergo";
const names = (from: number): unknown => ({ list: Array.from({ length: 5000 }, (_, i) => `name-${from + i}`) });
const layers = (...widths: number[]): Files =>
  workload(
    [0, 1, 2].map((layer) => tree(widths, layer)),
    `${MERGO}(local.d0, local.d1, local.d2)`,
  );

const SMALL = workload([], `${MERGO}({ a = { b = 1 } }, { a = { c = 2 } })`);

const TIMED: readonly { name: string; files: Files; rounds: number; target: number }[] = [
  { name: "One small call", files: SMALL, rounds: 101, target: 1.08 },
  {
    name: "1,000 calls, each over a 27-leaf tree",
    files: workload(
      [tree([3, 3, 3], 0)],
      `[for i in range(1000) : ${MERGO}(local.d0, { setting_0 = { setting_1 = { setting_2 = i } } })]`,
    ),
    rounds: 21,
    target: 1.2,
  },
  { name: "Three layers of 10,000 leaves", files: layers(100, 10, 10), rounds: 21, target: 1.2 },
  {
    name: "Union of two lists of 5,000 strings",
    files: workload([names(0), names(2500)], `${MERGO}(local.d0, local.d1, "union").list`),
    rounds: 41,
    target: 1.26,
  },
];

async function installed(provider: string): Promise<Workspace> {
  const space = new Workspace("").write(SMALL);
  cpSync(provider, join(space.dir, "mirror", LOCAL_SOURCE, VERSION, goPlatform()), { recursive: true });
  await space.must("init", "-plugin-dir=mirror");
  return space;
}

/** The most memory that any provider process of one plan held. */
async function peakMemory(space: Workspace, files: Files): Promise<number> {
  const terraform = space.write(files).start("plan");
  let peak = 0;
  const sampler = setInterval(() => {
    for (const pid of startedBy(terraform.pid)) peak = Math.max(peak, memoryOf(pid, "VmHWM"));
  }, 2);
  const { status, stderr } = await finished(terraform);
  clearInterval(sampler);
  if (status !== 0 || peak === 0) throw new Error(`the plan failed, or no provider was seen:\n${stderr}`);
  return peak;
}

/** `providers` are the folders of ours, the floor and perhaps a peer. */
export async function benchPlans(providers: readonly string[]): Promise<void> {
  const spaces = await Promise.all(providers.map(installed));
  const detail = (figures: readonly number[], unit: string): string =>
    figures.map((figure, i) => `${["ours", "floor", "peer"][i]} ${figure.toFixed(0)} ${unit}`).join(", ");
  try {
    for (const { name, files, rounds, target } of TIMED) {
      for (const space of spaces) space.write(files);
      const times = await inTurns(
        rounds,
        spaces.map((space) => () => milliseconds(() => space.must("plan"))),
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
      for (const space of spaces) peaks.push(await peakMemory(space, files));
      report(`Peak memory, ${name}`, detail(peaks, "MB"), peaks[0] as number, target, " MB");
    }
  } finally {
    for (const space of spaces) space.remove();
  }
}
