// Takes the executable in DEEPMERGE_PROVIDER_DIR through its whole life. It needs no Terraform and no Unix.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { freshCredentials } from "../../src/plugin/certificate.ts";
import { tfplugin6 as pb } from "../../src/provider/generated/tfplugin6.js";
import { expectServing, launch, RUNTIME_SETTINGS, startProvider } from "../support/host.ts";
import { hostEnvironment } from "../support/plugin-client.ts";
import { EMULATOR, providerPath } from "../support/provider.ts";
import { scratch } from "../support/scratch.ts";
import { toData } from "../support/values.ts";
import { CALLS } from "./calls.ts";

// Windows needs its own variables to start a program, and so does Wine.
const env = { ...process.env, DO_NOT_TRACK: "1", TZ: "Asia/Tokyo" };
const isWindows = providerPath().endsWith(".exe");

test("it shakes hands, refuses a stranger, answers every function and shuts down", async () => {
  const provider = await startProvider({ env });
  expect(provider.handshake).toMatch(/^1\|6\|(?:unix\|[^|]+|tcp\|127\.0\.0\.1:\d+)\|grpc\|[A-Za-z0-9+/]+$/);
  await expect(provider.dial(freshCredentials()).send("GetProviderSchema")).rejects.toThrow();
  const { functions } = pb.SchemaReply.decode(await provider.send("GetProviderSchema"));
  expect(Object.keys(functions).sort()).toEqual(Object.keys(CALLS).sort());
  for (const [name, [args, result]] of Object.entries(CALLS)) {
    const { value, error } = await provider.call(name, ...args);
    expect([name, error?.text ?? toData(value)]).toEqual([name, result]);
  }
  for (const source of ["for (;;);", "(function f() { f() })()"]) {
    expect((await provider.call("javascript", source, null)).error.text).toContain("limit");
  }
  await provider.send("/plugin.GRPCController/Shutdown");
  expect(await provider.exited).toEqual([0, null]);
});

test("the runtime's settings change nothing", async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "trap.js"), "process.exit(7);");
  // On Windows nothing hides BUN_JSC_* from the runtime, as docs/guides/hosts.md says.
  const settings = Object.entries(RUNTIME_SETTINGS).filter(([name]) => !(isWindows && name.startsWith("BUN_JSC_")));
  await expectServing(await startProvider({ cwd, env: { ...env, ...Object.fromEntries(settings) } }));
});

test.runIf(isWindows)("each process takes its own port in the host's range, and a full range is an error", async () => {
  const ranged = { ...env, PLUGIN_MIN_PORT: "23461", PLUGIN_MAX_PORT: "23462" };
  const providers = [await startProvider({ env: ranged }), await startProvider({ env: ranged })];
  expect(providers.map(({ address }) => address).sort()).toEqual(["127.0.0.1:23461", "127.0.0.1:23462"]);
  for (const provider of providers) await expectServing(provider);
  const [command, ...args] = [...EMULATOR, providerPath()];
  const third = launch(command, args, { ...ranged, ...hostEnvironment() });
  expect(await third.exited).toEqual([1, null]);
  expect(third.stderr()).toMatch(/^fatal error: .*no port from 23461 to 23462/m);
  for (const provider of providers) await provider.send("/plugin.GRPCController/Shutdown");
  await Promise.all(providers.map(({ exited }) => exited));
});
