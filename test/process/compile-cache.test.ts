import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROGRAM } from "../../src/program.ts";
import { expectServing, startProvider } from "../support/host.ts";
import { IS_BUILD_FOR_NODE } from "../support/provider.ts";
import { scratch } from "../support/scratch.ts";

async function serveOnce(XDG_CACHE_HOME) {
  const provider = await startProvider({ env: { XDG_CACHE_HOME } });
  await expectServing(provider);
  provider.child.kill("SIGTERM");
  expect([await provider.exited, provider.stderr()]).toEqual([[0, null], ""]);
}

test.runIf(IS_BUILD_FOR_NODE)("compiled code is kept, used again, and replaced if it is damaged", async () => {
  const caches = scratch();
  await serveOnce(caches);
  const files = readdirSync(join(caches, PROGRAM)).map((name) => join(caches, PROGRAM, name));
  const inodes = () => files.map((file) => statSync(file).ino);
  const written = inodes();
  expect(files.length).toBeGreaterThan(2);
  await serveOnce(caches);
  expect(inodes()).toEqual(written);
  for (const file of files) writeFileSync(file, readFileSync(file).fill(0xff, 100));
  await serveOnce(caches);
  expect(
    files.filter((file) =>
      readFileSync(file)
        .subarray(100)
        .every((byte) => byte === 0xff),
    ),
  ).toEqual([]);
});

test("a cache that cannot be written is no obstacle", () => serveOnce("/dev/null/none"));
