// The process under the real host: its log, a debugger's attach, Ctrl-C and a crash.
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { hasFunctions } from "../support/cli.ts";
import { launch } from "../support/host.ts";
import { firstLine } from "../support/plugin-client.ts";
import { providerPath } from "../support/provider.ts";
import { workspace } from "../support/terraform.ts";
import { finished } from "../support/workspace.ts";

const ONE_CALL = { "main.tf": 'output "x" { value = dm::merge({ a = "first" }, { b = "second" }) }\n' };

/** Starts a plan of many calls, and waits until the provider is at work on them. */
async function busyPlan() {
  const space = workspace({
    "main.tf":
      'resource "terraform_data" "x" {\n count = 5000\n input = dm::merge({ a = count.index }, { b = 1 })\n}\n',
  });
  const sockets = join(space.dir, "s");
  mkdirSync(sockets);
  space.env.PLUGIN_UNIX_SOCKET_DIR = sockets;
  const terraform = space.start("plan", "-json");
  const ended = finished(terraform);
  await firstLine(terraform.stdout);
  terraform.stdout.resume();
  // The lock is taken for the plan proper, by when Terraform has set up its handling of signals.
  await vi.waitFor(
    () =>
      expect(existsSync(join(space.dir, ".terraform.tfstate.lock.info")) && readdirSync(sockets).length > 0).toBe(true),
    { timeout: 60_000, interval: 5 },
  );
  return { terraform, ended, sockets };
}

describe.skipIf(!hasFunctions)("under Terraform", () => {
  test("TF_LOG shows each entry at its own level", async () => {
    const logAt = async (level) => {
      const space = workspace(ONE_CALL);
      space.env.TF_LOG_PROVIDER = level;
      return (await space.run("plan")).stderr;
    };
    const [trace, debug] = await Promise.all(["trace", "debug"].map(logAt));
    expect(trace).toMatch(/\[TRACE\] provider\S*: calling a function:/);
    expect(debug).toMatch(/\[DEBUG\] provider\S*: serving:/);
    expect(debug).not.toContain("calling a function");
  });

  test("-debug serves one command after another until Ctrl-C", async () => {
    const { child, exited } = launch(providerPath(), ["-debug"], {});
    const [, setting] = /^TF_REATTACH_PROVIDERS='(.*)'$/.exec(await firstLine(child.stdout));
    child.stdout.resume();
    const space = workspace({ ...ONE_CALL, "cli.tfrc": "" });
    space.env.TF_REATTACH_PROVIDERS = setting;
    expect(await space.must("plan")).toContain('"second"');
    expect(await space.must("apply", "-auto-approve")).toContain('"second"');
    child.kill("SIGINT");
    expect(await exited).toEqual([0, null]);
    expect(existsSync(Object.values(JSON.parse(setting))[0].Addr.String)).toBe(false);
  });

  test("Ctrl-C during a plan ends it cleanly", async () => {
    const { terraform, ended, sockets } = await busyPlan();
    process.kill(-terraform.pid, "SIGINT");
    const { stdout, stderr } = await ended;
    expect(stdout + stderr).toMatch(/Interrupt received/);
    expect(stdout + stderr).not.toMatch(/did not respond|crashed|Unavailable|Failed to load plugin/);
    await vi.waitFor(() => expect(readdirSync(sockets)).toEqual([]), { timeout: 30_000 });
  });

  test("a host that is killed leaves no socket, which goes only with its process", async () => {
    const { terraform, ended, sockets } = await busyPlan();
    terraform.kill("SIGKILL");
    await ended;
    await vi.waitFor(() => expect(readdirSync(sockets)).toEqual([]), { timeout: 30_000 });
  });
});
