// Watches with strace all that the Linux executable asks of the system, while it answers every function.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CALLS } from "../executable/calls.ts";
import { startProvider } from "../support/host.ts";
import { PROVIDER_DIR, providerPath } from "../support/provider.ts";
import { scratch } from "../support/scratch.ts";

/** What the shell loads, and where the runtime learns the time zone and the machine's processors and memory. */
const OF_THE_SYSTEM = /^\/(?:proc\/|sys\/|(?:usr\/)?lib\/|usr\/share\/zoneinfo\/|etc\/(?:ld\.so\.cache|localtime)$)/;

test.runIf(process.platform === "linux")(
  "it connects to nothing, starts nothing, and opens no file of the user's",
  async () => {
    const [tools, cwd, HOME, TMPDIR] = [scratch(), scratch(), scratch(), scratch()];
    for (const folder of [cwd, HOME]) {
      for (const name of ["a.yaml", ".env", "bunfig.toml", ".bunfig.toml", "package.json", "tsconfig.json"])
        writeFileSync(join(folder, name), "");
    }
    const [path, log] = [join(tools, "traced"), join(tools, "log")];
    const strace = `strace -f -qq -s 4096 -e signal=none -e trace=%file,%network,io_uring_setup -o '${log}'`;
    writeFileSync(path, `#!/bin/sh\nexec ${strace} '${providerPath()}'\n`, { mode: 0o755 });
    const provider = await startProvider({ path, cwd, env: { HOME, TMPDIR } });
    for (const [name, [args]] of Object.entries(CALLS))
      expect((await provider.call(name, ...args)).error).toBeUndefined();
    await provider.send("/plugin.GRPCController/Shutdown");
    await provider.exited;

    const calls = [...readFileSync(log, "utf8").matchAll(/^\d+ +(\w+)\((.*)/gm)].map(([, name, rest]) => ({
      name,
      rest,
    }));
    const pathsOf = (names) =>
      calls.flatMap(({ name, rest }) => (names.test(name) ? (/"([^"]+)"/.exec(rest)?.[1] ?? []) : []));
    expect(pathsOf(/^exec/)).toEqual([providerPath(), join(PROVIDER_DIR, "runtime/ld.so")]);

    // A ring would let the process do all this out of strace's sight.
    expect(calls.filter(({ name }) => /^(?:connect|io_uring_setup)$/.test(name))).toEqual([]);
    expect(calls.filter(({ name }) => name === "socket")).toMatchObject([
      { rest: expect.stringMatching(/^AF_UNIX, SOCK_STREAM/) },
    ]);
    expect(pathsOf(/^bind$/)).toEqual([provider.address]);

    expect(pathsOf(/^open/)).toContain(join(PROVIDER_DIR, "runtime/libc.so.6"));
    const isOurs = (file) => [PROVIDER_DIR, dirname(provider.address)].some((folder) => file.startsWith(folder));
    expect(pathsOf(/^open/).filter((file) => !isOurs(file) && !OF_THE_SYSTEM.test(file))).toEqual([]);

    expect(calls.filter(({ name, rest }) => /^open/.test(name) && /O_(?:WRONLY|RDWR|CREAT)/.test(rest))).toEqual([]);
    expect(pathsOf(/^(?:creat|mkdir|mknod|rename|link|symlink|truncate|f?ch(?:mod|own))/)).toEqual([
      dirname(provider.address),
    ]);
    expect(readdirSync(TMPDIR)).toEqual([]);
  },
);
