import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { apt } from "../../scripts/release/apt.ts";
import { platformNamed } from "../../scripts/release/platforms.ts";
import { scratch } from "../support/scratch.ts";
import { BILL, BUILT, GLIBC_VERSION, noticesOf, unzipped } from "./built.ts";

const LINUX = BUILT.filter((platform) => platform.startsWith("linux"));

/** The versions that Debian 12's suites have. */
const offered = (processor) =>
  [...apt(".", "apt-cache", "madison", `libc6:${processor}`).matchAll(/\| +(\S+) \| \S+ bookworm/g)].map(
    ([, one]) => one,
  );

const isOlder = (a, b) => spawnSync("dpkg", ["--compare-versions", a, "lt", b]).status === 0;

/** The version that the library itself states. */
const versionOf = (file) => /\(Debian GLIBC ([^)]+)\)/.exec(readFileSync(file, "latin1"))?.[1];

/** As a new run of the release would get it. */
async function glibcWith(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  vi.resetModules();
  const { glibcFor } = await import("../../scripts/release/glibc.ts");
  return glibcFor(platformNamed("linux_arm64").glibc);
}
afterEach(() => void vi.unstubAllEnvs());

test.each(LINUX)("%s has the version and the checksum that are recorded, and apt's lists agree", (platform) => {
  const processor = platform.replace("linux_", "");
  for (const file of ["libc.so.6", "ld.so"])
    expect(versionOf(unzipped(platform, `runtime/${file}`))).toBe(GLIBC_VERSION);
  const [{ content }] = BILL.components.find((one) => one["bom-ref"] === `libc6-${processor}`).hashes;
  expect(apt(".", "apt-cache", "show", `libc6:${processor}=${GLIBC_VERSION}`)).toContain(`SHA256: ${content}\n`);
  const notice = noticesOf(platform).get(`GNU C Library ${GLIBC_VERSION}`);
  for (const fact of [content, `GLIBC_VERSION=${GLIBC_VERSION}\n`]) expect(notice).toContain(fact);
});

test.skipIf(process.env.GLIBC_VERSION).each(LINUX)("Debian 12 has none that is newer than that of %s", (platform) => {
  const versions = offered(platform.replace("linux_", ""));
  expect(versions).toContain(GLIBC_VERSION);
  expect(versions.filter((version) => isOlder(GLIBC_VERSION, version))).toEqual([]);
});

test("GLIBC_VERSION names another version", async () => {
  const oldest = offered("arm64").reduce((a, b) => (isOlder(a, b) ? a : b));
  const { version, libraries } = await glibcWith({ GLIBC_VERSION: oldest });
  expect([version, versionOf(join(libraries, "libc.so.6"))]).toEqual([oldest, oldest]);
});

test.each([
  ["2.36-0", /does not offer libc6:arm64 2\.36-0; RELEASING\.md/],
  ["../2.36", /GLIBC_VERSION must be a version/],
])("GLIBC_VERSION=%s is refused", async (version, message) => {
  await expect(glibcWith({ GLIBC_VERSION: version })).rejects.toThrow(message);
});

test("without the security suite it refuses, rather than take an older library", async () => {
  const folder = scratch();
  const sources = apt(".", "apt-get", "indextargets", "--format", "deb $(REPO_URI) $(RELEASE) main", "Origin: Debian");
  const kept = new Set(sources.split("\n").filter((line) => line.endsWith(" bookworm main")));
  expect(kept.size).toBeGreaterThan(0);
  writeFileSync(join(folder, "sources"), [...kept].join("\n"));
  writeFileSync(join(folder, "apt.conf"), `Dir::Etc { sourcelist "${folder}/sources"; sourceparts "/dev/null"; };`);
  await expect(glibcWith({ GLIBC_VERSION: "", APT_CONFIG: join(folder, "apt.conf") })).rejects.toThrow(
    "no list of Debian's bookworm-security",
  );
});
