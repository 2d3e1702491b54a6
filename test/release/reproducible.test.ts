// Builds the release a second time, as SECURITY.md tells a reviewer to, with all that should not matter changed.

import { spawn } from "node:child_process";
import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { sha256 } from "../../scripts/release/download.ts";
import { inDist } from "../support/registry.ts";
import { scratch } from "../support/scratch.ts";
import { finished } from "../support/workspace.ts";
import { BUILT, GLIBC_VERSION, unzipped } from "./built.ts";
import { copyOfProject, env } from "./checkout.ts";

const digestOf = (file) => sha256(readFileSync(file));

/** Each file's checksum, and whether it is executable. */
function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  const described = (file) => [digestOf(file), (statSync(file).mode & 0o100) !== 0];
  return Object.fromEntries(files.map((name) => [name, described(join(folder, name))]));
}

// Compressing is slow, and the same for every platform. So one zip is built whole, and of the others only the files.
const ASSEMBLE = `import { assemble } from "./scripts/release/assemble.ts";
import { platformNamed } from "./scripts/release/platforms.ts";
for (const name of process.argv.slice(2)) assemble("src/main.ts", platformNamed(name), \`build/release/\${name}\`);`;

test("another folder, time zone, language and umask give the same bytes", { timeout: 900_000 }, async () => {
  const folder = copyOfProject(join(scratch(), "another place/für/the checkout"));
  symlinkSync(inProject(".cache"), join(folder, ".cache"));
  writeFileSync(join(folder, "assemble.ts"), ASSEMBLE);
  const [whole, ...others] = BUILT.toSorted((a, b) => b.startsWith("linux") - a.startsWith("linux"));
  const changed = { TZ: "Pacific/Chatham", LC_ALL: "tr_TR.UTF-8", NODE_ENV: "other", BUN_OPTIONS: "--no-such-option" };
  const script = `umask 077 && make release && npx --no-install tsx assemble.ts ${others.join(" ")}`;
  const options = { cwd: folder, env: { ...env, ...changed, GLIBC_VERSION, PLATFORMS: whole } };
  const { status, stderr } = await finished(spawn("sh", ["-c", script], options));
  expect(status, stderr).toBe(0);

  for (const platform of BUILT) {
    expect(contentsOf(join(folder, "build/release", platform)), platform).toEqual(contentsOf(unzipped(platform)));
  }
  const zip = inDist(`${whole}.zip`);
  expect(digestOf(join(folder, "dist", basename(zip)))).toBe(digestOf(zip));

  // The second bill covers fewer zips, but what it says of each component must be the same.
  const [ours, theirs] = [inProject("dist"), join(folder, "dist")].map(
    (dist) => JSON.parse(readFileSync(join(dist, basename(inDist("sbom.cdx.json"))), "utf8")).components,
  );
  expect(ours).toEqual(expect.arrayContaining(theirs));
});
