// Records in test/released/VERSION what the build in FOLDER promises, and a state that it writes for that main.tf.

import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { tfplugin6 } from "../src/provider/generated/tfplugin6.js";
import { promisesOf } from "../test/support/promises.ts";
import { overriding, requiring, Workspace } from "../test/support/workspace.ts";
import { connected } from "./bench/process.ts";
import { inProject } from "./paths.ts";

const [version, folder] = process.argv.slice(2);
if (!version || !folder) throw new Error("usage: tsx scripts/record-release.ts VERSION FOLDER");
const recorded = (name: string): string => inProject(`test/released/${version}/${name}`);

const schema = await connected(folder, (send) => send("GetProviderSchema"));
writeFileSync(recorded("schema.txt"), `${promisesOf(tfplugin6.SchemaReply.decode(schema)).join("\n")}\n`);

const space = new Workspace(overriding(resolve(folder)));
try {
  space.write({ "versions.tf": requiring(), "main.tf": readFileSync(recorded("main.tf"), "utf8") });
  await space.must("apply", "-auto-approve");
  writeFileSync(recorded("state.json"), readFileSync(join(space.dir, "terraform.tfstate")));
} finally {
  space.remove();
}
