// Measures the released executable against its targets. Every timed target is a ratio within one run.
//
//   make bench                          the quick parts
//   make bench ONLY=start,scaling       those parts; ONLY=all runs every part
//   make bench ROWS='union|resolver'    the rows, in any part, whose names match this regular expression
//   make bench PATIENCE=5               five times as long for each timed comparison, which gives figures with less noise
//   make bench PEER=folder              also the plans beside another provider that has `mergo`

import { cpus, totalmem } from "node:os";
import { resolve } from "node:path";
import { inProject } from "../paths.ts";
import { assemble } from "../release/assemble.ts";
import { thisPlatform } from "../release/platforms.ts";
import { benchFeatures } from "./features.ts";
import { milliseconds, outcomes } from "./measure.ts";
import { benchModules } from "./modules.ts";
import { benchPeer, benchPlans } from "./plans.ts";
import { benchEndurance, benchLimits, benchStart } from "./process.ts";
import { benchScaling } from "./scaling.ts";
import { benchSchemas } from "./schemas.ts";
import { benchScripts } from "./scripts.ts";
import { benchTree } from "./tree.ts";
import { benchYaml } from "./yaml.ts";

function built(name: string, entry: string): string {
  const folder = inProject(`build/bench/${name}`);
  assemble(entry, thisPlatform(), folder);
  return folder;
}

if (process.platform !== "linux") throw new Error("the benchmark reads memory from /proc, so it needs Linux");
const { ONLY, PEER, ROWS } = process.env;
const ours = built("ours", "src/main.ts");
const floor = built("floor", "scripts/bench/floor.ts");

type Parts = Readonly<Record<string, () => Promise<void>>>;

const QUICK: Parts = {
  start: () => benchStart(ours, built("empty", "scripts/bench/empty.ts")),
  plans: () => benchPlans(ours, floor),
  features: () => benchFeatures({ ours, floor, node: inProject("build/bin") }),
  yaml: () => benchYaml(ours),
  tree: () => benchTree(ours),
  modules: () => benchModules(ours),
  scripts: () => benchScripts(ours),
  schemas: () => benchSchemas(ours, floor),
  ...(PEER && { peer: () => benchPeer(ours, resolve(PEER)) }),
};

const ALL: Parts = {
  ...QUICK,
  endurance: () => benchEndurance(ours),
  limits: () => benchLimits(ours),
  scaling: () => benchScaling(ours),
};

const names = ONLY && ONLY !== "all" ? ONLY.split(",") : Object.keys(ONLY || ROWS ? ALL : QUICK);
if (!names.every((name) => Object.hasOwn(ALL, name))) {
  throw new Error(`ONLY takes all, or some of ${Object.keys(ALL).join(", ")}`);
}
console.log(`${cpus().length} x ${cpus()[0]?.model}, ${(totalmem() / 2 ** 30).toFixed(0)} GiB. Times are medians.`);
for (const name of names) {
  const before = outcomes.length;
  const time = await milliseconds(async () => ALL[name]?.());
  if (outcomes.length > before) console.log(`The part ${name} took ${(time / 1000).toFixed(0)} s.\n`);
}
if (outcomes.length === 0) throw new Error("no row has a name that matches ROWS");
const missed = outcomes.filter(({ met }) => !met).map(({ name }) => name);
console.log(missed.length > 0 ? `Missed:\n  ${missed.join("\n  ")}` : "Every target was met.");
