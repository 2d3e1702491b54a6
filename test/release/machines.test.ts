// The Linux zips on machines unlike this one.
import { spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { goPlatform, LOCAL_SOURCE, PROGRAM } from "../../src/program.ts";
import { executableIn } from "../support/plugin-client.ts";
import { inDist } from "../support/registry.ts";
import { scratch } from "../support/scratch.ts";
import { pathOf, SMOKE, SMOKE_OUTPUT } from "../support/smoke.ts";
import { untilTestEnds } from "../support/terraform.ts";
import { finished, overriding, requiring, Workspace } from "../support/workspace.ts";

const ARM = inProject("build/unzipped/linux_arm64");

/** Applies the configuration in a root that holds only BusyBox and Terraform, after the shell command `first`. */
function applyInBareRoot(first) {
  const root = untilTestEnds(new Workspace("")).write({ ...SMOKE, "versions.tf": requiring() }).dir;
  const zip = inDist(`${goPlatform()}.zip`);
  cpSync(zip, join(root, "mirror", LOCAL_SOURCE, basename(zip)));
  cpSync(pathOf("busybox"), join(root, "bin/busybox"), { dereference: true });
  cpSync(pathOf(), join(root, "bin/terraform"), { dereference: true });
  symlinkSync("busybox", join(root, "bin/sh"));
  for (const folder of ["tmp", "proc"]) mkdirSync(join(root, folder));
  const steps = [first, "terraform init -plugin-dir=/mirror", "terraform apply -auto-approve -no-color"];
  const script = `(${steps.join(" && ")}) >&2 && terraform output -raw x`;
  // In namespaces of its own, so that the mount needs no root and ends with the command.
  const unshare = [...(process.getuid() === 0 ? [] : ["--map-root-user"]), "--mount", "--pid", "--fork"];
  const env = { PATH: "/bin", CHECKPOINT_DISABLE: "1", TF_CLI_CONFIG_FILE: "/cli.tfrc" };
  return finished(spawn(pathOf("unshare"), [...unshare, `--root=${root}`, "/bin/sh", "-c", script], { env }));
}

describe.runIf(process.platform === "linux")("in a root that holds only BusyBox and Terraform", () => {
  test("it runs", async () => {
    const { stdout, stderr } = await applyInBareRoot("busybox mount -t proc proc /proc");
    expect(stdout, stderr).toBe(SMOKE_OUTPUT);
  });

  test("it says so if /proc is not mounted", async () => {
    expect((await applyInBareRoot("true")).stderr).toMatch(/needs\s\/proc\sto\sbe\smounted/);
  });
});

test.runIf(goPlatform() === "linux_amd64" && existsSync(ARM))("linux_arm64 runs under QEMU", async () => {
  const folder = scratch();
  symlinkSync(join(ARM, "runtime"), join(folder, "runtime"));
  const launcher = readFileSync(executableIn(ARM), "utf8").replace(/^exec /m, `exec ${pathOf("qemu-aarch64-static")} `);
  writeFileSync(join(folder, PROGRAM), launcher, { mode: 0o755 });
  const space = untilTestEnds(new Workspace(overriding(folder))).write({ ...SMOKE, "versions.tf": requiring() });
  await space.must("apply", "-auto-approve");
  expect(await space.must("output", "-raw", "x")).toBe(SMOKE_OUTPUT);
});
