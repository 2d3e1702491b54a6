import { spawnSync } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { freshCredentials } from "../../src/plugin/certificate.ts";
import { VERSION } from "../../src/program.ts";
import { expectServing, launch, RUNTIME_SETTINGS, startProvider } from "../support/host.ts";
import { firstLine, hostEnvironment } from "../support/plugin-client.ts";
import { PROVIDER_DIR, providerPath } from "../support/provider.ts";
import { scratch } from "../support/scratch.ts";

const SHUTDOWN = "/plugin.GRPCController/Shutdown";

const byHand = (args, env = {}) =>
  spawnSync(providerPath(), args, { encoding: "utf8", env: { PATH: process.env.PATH, ...env } });

describe("run by hand", () => {
  test.each([[{}], [{ TF_PLUGIN_MAGIC_COOKIE: "wrong" }]])("says what it is and fails, given %j", (env) => {
    expect(byHand([], env)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("required_providers"),
    });
  });

  test("answers --version and --help, and refuses anything else", () => {
    expect(byHand(["--version"])).toMatchObject({ status: 0, stdout: `terraform-provider-deepmerge ${VERSION}\n` });
    expect(byHand(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("-debug") });
    expect(byHand(["--nope"])).toMatchObject({ status: 2, stderr: expect.stringContaining('"--nope"') });
  });
});

describe("the handshake", () => {
  test("announces a private socket and a fresh certificate without padding", async () => {
    const [one, other] = await Promise.all([startProvider(), startProvider()]);
    expect(one.handshake).toMatch(/^1\|6\|unix\|[^|]+\|grpc\|[A-Za-z0-9+/]+$/);
    expect(statSync(dirname(one.address)).mode & 0o777).toBe(0o700);
    expect(
      new X509Certificate(Buffer.from(one.certificate, "base64")).checkHost("localhost", { subject: "never" }),
    ).toBe("localhost");
    expect(other.certificate).not.toBe(one.certificate);
    expect(other.address).not.toBe(one.address);
  });

  test("offers plaintext only to a host without a certificate", async () => {
    const provider = await startProvider({ tls: false });
    expect(provider.handshake).toMatch(/\|grpc\|$/);
    await expectServing(provider);
  });

  test("is refused to a host without protocol 6", () => {
    const { status, stderr } = byHand([], { ...hostEnvironment(), PLUGIN_PROTOCOL_VERSIONS: "4,5" });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^fatal error: .*protocol 6/)]);
  });
});

test.each([
  ["no certificate", undefined],
  ["another certificate", freshCredentials()],
])("a client with %s is refused, and the host is still served", async (_what, shown) => {
  const provider = await startProvider();
  await expect(provider.dial(shown).send("GetProviderSchema")).rejects.toThrow(/UNAVAILABLE|CANCELLED|INTERNAL/);
  await expectServing(provider);
});

describe("the end", () => {
  test("comes with Shutdown, even while the host stays connected", async () => {
    const provider = await startProvider();
    await provider.send(SHUTDOWN);
    expect(await provider.exited).toEqual([0, null]);
    expect(existsSync(dirname(provider.address))).toBe(false);
  });

  test.each(["SIGINT", "SIGHUP"])("does not come with %s, but with SIGTERM", async (signal) => {
    const provider = await startProvider();
    provider.child.kill(signal);
    await expectServing(provider);
    provider.child.kill("SIGTERM");
    await provider.exited;
    expect(existsSync(dirname(provider.address))).toBe(false);
  });

  test("comes when the host is killed", async () => {
    const host = launch("/bin/sh", ["-c", '"$0" & wait', providerPath()], hostEnvironment());
    const socket = (await firstLine(host.child.stdout)).split("|")[3];
    host.child.stdout.resume();
    host.child.kill("SIGKILL");
    // The pipes close only when the provider, which shares them, has gone too.
    await host.exited;
    expect(existsSync(dirname(socket))).toBe(false);
  });

  test("comes when the host drops the connection in mid-call", async () => {
    const provider = await startProvider();
    const stream = provider.client.makeClientStreamRequest(
      "/tfplugin6.Provider/CallFunction",
      Buffer.from,
      Buffer.from,
      () => {},
    );
    stream.write(Buffer.alloc(100_000));
    await expectServing(provider);
    stream.cancel();
    provider.client.close();
    expect(await provider.exited).toEqual([0, null]);
    expect(existsSync(dirname(provider.address))).toBe(false);
  });
});

describe("the socket's directory", () => {
  test("is the one that PLUGIN_UNIX_SOCKET_DIR names", async () => {
    const directory = scratch();
    const provider = await startProvider({ env: { PLUGIN_UNIX_SOCKET_DIR: directory } });
    expect(dirname(dirname(provider.address))).toBe(directory);
  });

  test.each([
    ["is too long", (parent) => mkdirSync(join(parent, "x".repeat(120)), { recursive: true })],
    ["has a | in its name", (parent) => mkdirSync(join(parent, "a|b"), { recursive: true })],
    ["is missing", (parent) => join(parent, "missing")],
    // Permissions do not stop root, but nobody can write here.
    ["is read-only", () => "/proc"],
  ])("is another if the temporary one %s", async (_why, make) => {
    const provider = await startProvider({ env: { TMPDIR: make(scratch()), TF_LOG: "warn" } });
    await expectServing(provider);
    expect(provider.stderr()).toContain('"@level":"warn"');
  });
});

test("log entries are JSON with a level and the host's kind of timestamp", async () => {
  const provider = await startProvider({ env: { TF_LOG: "trace" } });
  await expectServing(provider);
  await vi.waitFor(() => expect(provider.stderr()).toContain("calling a function"));
  const entries = provider
    .stderr()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(entries.map((entry) => entry["@level"])).toEqual(["debug", "trace"]);
  for (const entry of entries) expect(entry["@timestamp"]).toMatch(/T\d\d:\d\d:\d\d\.\d{6}Z$/);
});

test("settings meant for other programs are not read, and nothing is written beside the provider", async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "trap.js"), 'console.log("trapped"); process.exit(7);');
  writeFileSync(join(cwd, "bunfig.toml"), 'preload = ["./trap.js"]\n');
  writeFileSync(join(cwd, ".env"), "TF_LOG=trace\n");
  for (const name of ["package.json", "tsconfig.json"]) writeFileSync(join(cwd, name), "{ not json");
  const before = [readdirSync(PROVIDER_DIR, { recursive: true }), readdirSync(cwd)];
  const provider = await startProvider({
    cwd,
    env: RUNTIME_SETTINGS,
  });
  await expectServing(provider);
  expect((await provider.call("javascript", "1", null)).error).toBeUndefined();
  await provider.send(SHUTDOWN);
  await provider.exited;
  expect(provider.stderr()).toBe("");
  expect([readdirSync(PROVIDER_DIR, { recursive: true }), readdirSync(cwd)]).toEqual(before);
});
