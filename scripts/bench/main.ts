// Measures the released executable against its targets. `ONLY=start,plans` picks parts, and `PEER=folder` adds a rival.

import { cpus, totalmem } from "node:os";
import { resolve } from "node:path";
import { inProject } from "../paths.ts";
import { assemble } from "../release/assemble.ts";
import { thisPlatform } from "../release/platforms.ts";
import { benchFeatures } from "./features.ts";
import { benchPlans } from "./plans.ts";
import { benchEndurance, benchLimits, benchStart } from "./process.ts";
import { benchScaling } from "./scaling.ts";
import { benchScripts } from "./scripts.ts";

function built(name: string, entry: string): string {
  const folder = inProject(`build/bench/${name}`);
  assemble(entry, thisPlatform(), folder);
  return folder;
}

if (process.platform !== "linux") throw new Error("the benchmark reads memory from /proc, so it needs Linux");
const { ONLY, PEER } = process.env;
const ours = built("ours", "src/main.ts");
const floor = built("floor", "scripts/bench/floor.ts");
const PARTS: Readonly<Record<string, () => Promise<void>>> = {
  start: () => benchStart(ours, built("empty", "scripts/bench/empty.ts")),
  plans: () => benchPlans({ ours, floor, ...(PEER && { peer: resolve(PEER) }) }),
  features: () => benchFeatures({ ours, floor, node: inProject("build/bin") }),
  scripts: () => benchScripts(ours),
  endurance: () => benchEndurance(ours),
  limits: () => benchLimits(ours),
  scaling: () => benchScaling(ours),
};

console.log(`${cpus().length} x ${cpus()[0]?.model}, ${(totalmem() / 2 ** 30).toFixed(0)} GiB. Times are medians.`);
for (const name of ONLY ? ONLY.split(",") : Object.keys(PARTS)) {
  const part = PARTS[name];
  if (!part) throw new Error(`ONLY takes ${Object.keys(PARTS).join(", ")}`);
  await part();
}
