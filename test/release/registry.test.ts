import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { bunFor } from "../../scripts/release/download.ts";
import { platformNamed } from "../../scripts/release/platforms.ts";
import { PROGRAM, VERSION } from "../../src/program.ts";
import { executableIn } from "../support/plugin-client.ts";
import { inDist, serveRegistry } from "../support/registry.ts";
import { pathOf, SMOKE, SMOKE_OUTPUT } from "../support/smoke.ts";
import { untilTestEnds } from "../support/terraform.ts";
import { requiring, Workspace } from "../support/workspace.ts";
import { BUILT, unzipped } from "./built.ts";

/** A user's directory, on a machine with nothing on its PATH. */
async function userOfRegistry(alter) {
  const { source, certificate, close } = await serveRegistry(inject("signingKey"), alter);
  onTestFinished(close);
  const space = untilTestEnds(new Workspace("provider_installation {\n  direct {}\n}\n"));
  space.write({ ...SMOKE, "versions.tf": requiring(source), "registry.pem": certificate }).cli = pathOf();
  Object.assign(space.env, { PATH: join(space.dir, "none"), SSL_CERT_FILE: join(space.dir, "registry.pem") });
  return space;
}

test("dist holds what the registries ingest, and the sums cover that and nothing else", () => {
  const summed = [...BUILT.map((platform) => `${platform}.zip`), "manifest.json"].map((one) => basename(inDist(one)));
  const sums = basename(inDist("SHA256SUMS"));
  const unsummed = [sums, `${sums}.sig`, basename(inDist("sbom.cdx.json"))];
  expect(readdirSync(inProject("dist")).sort()).toEqual([...summed, ...unsummed].sort());
  const { stdout } = spawnSync("sha256sum", ["--check", "--strict", sums], {
    cwd: inProject("dist"),
    encoding: "utf8",
  });
  expect(stdout.trim().split("\n")).toEqual(summed.sort().map((name) => `${name}: OK`));
});

test.each(BUILT)("the zip for %s is within 60 MB, with one executable", (platform) => {
  const folder = unzipped(platform);
  const executable = `${PROGRAM}_v${VERSION}${platform.startsWith("windows") ? ".exe" : ""}`;
  expect(statSync(inDist(`${platform}.zip`)).size).toBeLessThanOrEqual(60e6);
  expect(readdirSync(folder).filter((name) => name.startsWith(PROGRAM))).toEqual([executable]);
  expect(statSync(join(folder, executable)).mode & 0o100).not.toBe(0);
});

const WINDOWS = BUILT.filter((platform) => platform.startsWith("windows"));

test.each(WINDOWS)("the executable for %s has no address for crash reports, and lacks Bun's variables", (platform) => {
  const [original, ours] = [bunFor(platformNamed(platform)), executableIn(unzipped(platform))].map((file) =>
    readFileSync(file),
  );
  for (const text of [
    "https://bun.report",
    "BUN_OPTIONS",
    "BUN_BE_BUN",
    "BUN_INSPECT",
    "NODE_UNIQUE_ID",
    "NODE_CHANNEL_FD",
  ]) {
    expect([text, original.includes(text), ours.includes(text)]).toEqual([text, true, false]);
  }
});

// The fields are those of Microsoft's "PE Format".
test.each(WINDOWS)(
  "the executable for %s is for that processor, and has no signature that it would not fit",
  (platform) => {
    const program = readFileSync(executableIn(unzipped(platform)));
    const header = program.readUInt32LE(0x3c);
    expect(program.toString("latin1", header, header + 4)).toBe("PE\0\0");
    expect(program.readUInt16LE(header + 4)).toBe(platform === "windows_arm64" ? 0xaa64 : 0x8664);
    const certificateTable = header + 24 + 144;
    expect(program.readBigUInt64LE(certificateTable)).toBe(0n);
  },
);

test("init downloads, verifies and locks the provider, and it serves without Node", async () => {
  const space = await userOfRegistry();
  expect(await space.must("init")).toContain(`key ID ${inject("signingKey").key_id}`);
  const lock = readFileSync(join(space.dir, ".terraform.lock.hcl"), "utf8");
  for (const [sum] of readFileSync(inDist("SHA256SUMS"), "utf8").matchAll(/^\w+(?=.*zip$)/gm)) {
    expect(lock).toContain(`zh:${sum}`);
  }
  await space.must("apply", "-auto-approve");
  // Each command checks the files against the lock, so this also shows that the provider wrote none.
  await space.must("plan", "-detailed-exitcode");
  expect(await space.must("output", "-raw", "x")).toBe(SMOKE_OUTPUT);
});

test.each([
  ["zip", /checksum/],
  ["SHA256SUMS", /signature|unknown issuer/],
])("a changed %s is refused", async (ending, reason) => {
  const extra = Buffer.from(`${"0".repeat(64)}  other.zip\n`);
  const space = await userOfRegistry((name, bytes) => (name.endsWith(ending) ? Buffer.concat([bytes, extra]) : bytes));
  expect(await space.run("init")).toMatchObject({ status: 1, stderr: expect.stringMatching(reason) });
});
