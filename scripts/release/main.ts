// Writes to dist/ what the Terraform and OpenTofu registries ingest, and a bill of materials.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROGRAM, VERSION } from "../../src/program.ts";
import { namespaceOfProject } from "../docs/published.ts";
import { inProject } from "../paths.ts";
import { assemble } from "./assemble.ts";
import { billOfMaterials, type Shipped } from "./bill-of-materials.ts";
import { run, sha256 } from "./download.ts";
import { PLATFORMS, type Platform, platformNamed } from "./platforms.ts";
import { checkTag } from "./tag.ts";
import { zip } from "./zip.ts";

const MAX_ZIP_BYTES = 60_000_000;

const DIST = inProject("dist");
const named = (ending: string): string => `${PROGRAM}_${VERSION}_${ending}`;

async function ship(platform: Platform): Promise<Shipped> {
  const folder = inProject(`build/release/${platform.name}`);
  const contents = assemble("src/main.ts", platform, folder);
  const archive = await zip(folder);
  if (archive.length > MAX_ZIP_BYTES)
    throw new Error(`the zip for ${platform.name} has ${archive.length} bytes, over 60 MB`);
  const file = named(`${platform.name}.zip`);
  writeFileSync(join(DIST, file), archive);
  console.log(`${file}  ${(archive.length / 1e6).toFixed(1)} MB`);
  return { ...contents, platform, file, sha256: sha256(archive) };
}

async function release({ PLATFORMS: wanted, GPG_FINGERPRINT: key, ...env }: NodeJS.ProcessEnv): Promise<void> {
  if (env.TAG) checkTag(env.TAG, namespaceOfProject(), env.GITHUB_REPOSITORY);
  const names = new Set(wanted?.match(/[^\s,]+/g));
  const platforms = names.size > 0 ? [...names].map(platformNamed) : PLATFORMS;
  rmSync(DIST, { recursive: true, force: true });
  mkdirSync(DIST);
  // Most of the time goes into compressing, which takes one core for each zip.
  const shipped = await Promise.all(platforms.map(ship));
  copyFileSync(inProject("terraform-registry-manifest.json"), join(DIST, named("manifest.json")));
  const sums = readdirSync(DIST)
    .sort()
    .map((name) => `${sha256(readFileSync(join(DIST, name)))}  ${name}\n`);
  writeFileSync(join(DIST, named("SHA256SUMS")), sums.join(""));
  // It stays out of the sums. The Terraform Registry refuses a release whose sums name a file that it does not ingest.
  writeFileSync(join(DIST, named("sbom.cdx.json")), await billOfMaterials(shipped));
  if (key) run(DIST, "gpg", "--batch", "--no-armor", "--local-user", key, "--detach-sign", named("SHA256SUMS"));
  console.log(
    key ? `Signed with ${key}.` : "This release is unsigned. Set GPG_FINGERPRINT to sign it, as the registries need.",
  );
}

try {
  await release(process.env);
} catch (error) {
  console.error(`The release failed: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
