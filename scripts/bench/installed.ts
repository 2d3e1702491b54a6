// Providers as users have them: installed from a mirror, for the real Terraform.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { goPlatform, LOCAL_SOURCE, VERSION } from "../../src/program.ts";
import { requiring, Workspace } from "../../test/support/workspace.ts";
import { inTurns, milliseconds } from "./measure.ts";

export type Files = Readonly<Record<string, string>>;

/** Each piece of data is a file, and a local from `d0` on. */
export function workload(data: readonly unknown[], expression: string): Files {
  const locals = data.map((_, i) => `  d${i} = jsondecode(file("d${i}.json"))\n`).join("");
  const value = expression.replaceAll("dm::", "provider::deepmerge::");
  return {
    ...Object.fromEntries(data.map((one, i) => [`d${i}.json`, JSON.stringify(one)])),
    "main.tf": `${requiring()}locals {\n${locals}}\noutput "size" {\n  value = length(${value})\n}\n`,
  };
}

export async function installed(provider: string, files: Files): Promise<Workspace> {
  const space = new Workspace("").write(files);
  cpSync(provider, join(space.dir, "mirror", LOCAL_SOURCE, VERSION, goPlatform()), { recursive: true });
  await space.must("init", "-plugin-dir=mirror");
  return space;
}

/** The median time of a plan for each pair of a provider's folder and a configuration. */
export async function timePlans(rounds: number, pairs: readonly (readonly [string, Files])[]): Promise<number[]> {
  const spaces = await Promise.all(pairs.map(([provider, files]) => installed(provider, files)));
  try {
    return await inTurns(
      rounds,
      spaces.map((space) => () => milliseconds(() => space.must("plan"))),
    );
  } finally {
    for (const space of spaces) space.remove();
  }
}
