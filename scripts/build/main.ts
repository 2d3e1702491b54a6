// Builds the provider for Node into build/bin.

import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { PROGRAM } from "../../src/program.ts";
import { inProject } from "../paths.ts";
import { buildEntry, bundle, notices } from "./bundle.ts";
import { EMBEDDED_PACKAGES, generateSandboxAssets } from "./quickjs.ts";

function generateMessages(): void {
  const unused = ["create", "verify", "convert", "delimited", "typeurl", "service"].map((part) => `--no-${part}`);
  const output = ["-o", inProject("src/provider/generated/tfplugin6.js")];
  const flags = ["-t", "static-module", "-w", "esm", "--dts", "--force-number", ...unused, ...output];
  const pbjs = createRequire(import.meta.url).resolve("protobufjs-cli/bin/pbjs");
  mkdirSync(inProject("src/provider/generated"), { recursive: true });
  execFileSync(process.execPath, [pbjs, ...flags, inProject("proto/tfplugin6.proto")], { stdio: "inherit" });
}

/** These imports need the files that were generated before. */
async function generateSchemaReply(): Promise<void> {
  const { tfplugin6 } = await import("../../src/provider/generated/tfplugin6.js");
  const { schema } = await import("../../src/provider/schema.ts");
  const reply = Buffer.from(tfplugin6.SchemaReply.encode(schema()).finish());
  const source = `export const SCHEMA_BASE64: string = "${reply.toString("base64")}";\n`;
  writeFileSync(inProject("src/provider/generated/schema-reply.ts"), source);
}

generateMessages();
generateSandboxAssets();
await generateSchemaReply();
rmSync(inProject("build/bin"), { recursive: true, force: true });
const packages = await bundle(inProject("build/bin/lib"));
writeFileSync(inProject("build/bin/NOTICES.txt"), notices([...packages, ...EMBEDDED_PACKAGES]));
copyFileSync(inProject("scripts/build/launcher.sh"), inProject(`build/bin/${PROGRAM}`));
await buildEntry(inProject("build/bin/provider.cjs"));
for (const file of ["provider.cjs", PROGRAM]) chmodSync(inProject(`build/bin/${file}`), 0o755);
