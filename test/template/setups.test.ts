// `check` with each way to install the provider, on both hosts, with no network and next to no other program.

import { execFileSync } from "node:child_process";
import { readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI } from "../support/cli.ts";
import { openTofu } from "../support/opentofu.ts";
import { PASSES, Platform } from "../support/platform.ts";
import { scratch } from "../support/scratch.ts";
import { settingsIn } from "../support/workspace.ts";

const pathOf = (name) => execFileSync("sh", ["-c", 'command -v "$0"', name], { encoding: "utf8" }).trim();
const FOUND = { status: 1, stdout: "config/env/prod/policy.yaml:2:3: backup.days must be at least 7\n", stderr: "" };
const withMistake = (platform) => platform.edit("config/env/prod/policy.yaml", "35", "3");

/** Its PATH has only these programs, Node and the four that `check` says it needs. */
function bare(...programs) {
  const platform = new Platform().offline();
  const bin = scratch();
  for (const name of [...programs, "node", "mktemp", "cp", "ln", "rm"])
    symlinkSync(pathOf(name), join(bin, basename(name)));
  platform.through[0] = pathOf("unshare");
  platform.env.PATH = bin;
  delete platform.env.TERRAFORM;
  return platform;
}

function configure(platform, settings) {
  writeFileSync(join(platform.home, "mirror.tfrc"), settings);
  // Relative to the directory in which the tests below run `check`.
  platform.env.TF_CLI_CONFIG_FILE = "mirror.tfrc";
}

const INSTALLS = {
  dev_overrides: () => {},
  "the default install": (platform) => platform.install(),
  "terraform.d/plugins": (platform) => platform.install("--dir", "terraform.d/plugins"),
  "a mirror": (platform) => configure(platform, settingsIn(platform.install("--dir", scratch()))),
};

describe.each([
  ["Terraform", CLI],
  ["OpenTofu", openTofu()],
])("on %s", (_name, host) => {
  test.each(Object.keys(INSTALLS))("it finds a mistake with %s, from another directory", async (way) => {
    const platform = withMistake(bare(host));
    INSTALLS[way](platform);
    expect(await platform.run(relative(platform.home, join(platform.dir, "check")), [], platform.home)).toEqual(FOUND);
  });

  test("it says so if the provider is missing", async () => {
    const platform = bare(host);
    delete platform.env.TF_CLI_CONFIG_FILE;
    const { status, stdout, stderr } = await platform.run("./check");
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr.replace(/\s+/g, " ")).toMatch(/^Nothing was checked.*README.*could not connect to terraform\.local/);
  });

  test("it says so if Node is missing", async () => {
    const platform = bare(host);
    rmSync(join(platform.env.PATH, "node"));
    const { status, stdout, stderr } = await platform.run("./check");
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr.replace(/\s+/g, " ")).toMatch(/^Nothing was checked.*needs Node 20/);
  });

  test("it passes good files, ignores the real root and its settings, and leaves nothing behind", async () => {
    const platform = bare(host).write({ "backend.tf": 'terraform {\n  backend "http" {}\n}\nprovider "other" {}\n' });
    platform.install("--dir", "terraform.d/plugins");
    const TMPDIR = scratch();
    Object.assign(platform.env, {
      TMPDIR,
      TF_DATA_DIR: join(platform.dir, "data"),
      TF_WORKSPACE: "a",
      TF_LOG: "trace",
    });
    platform.env.TF_CLI_ARGS_plan = "-var-file=prod.tfvars";
    const before = readdirSync(platform.dir, { recursive: true });
    expect(await platform.run("./check")).toEqual(PASSES);
    expect([readdirSync(platform.dir, { recursive: true }), readdirSync(TMPDIR)]).toEqual([before, []]);
  });
});

test("it finds a mirror whose path is relative to the root", async () => {
  const platform = withMistake(bare(CLI));
  platform.install("--dir", "vendor");
  configure(platform, 'provider_installation {\n  filesystem_mirror { path = "./vendor" }\n}\n');
  expect(await platform.run(join(platform.dir, "check"), [], platform.home)).toEqual(FOUND);
});

test("it uses the provider that init has put into the root, whose source may be out of reach", async () => {
  const platform = withMistake(bare(CLI));
  configure(platform, settingsIn(platform.install("--dir", scratch())));
  platform.env.TF_CLI_CONFIG_FILE = join(platform.home, "mirror.tfrc");
  expect((await platform.run(basename(CLI), ["init", "-no-color"])).stdout).toContain(
    "Incomplete lock file information",
  );
  delete platform.env.TF_CLI_CONFIG_FILE;
  expect(await platform.run("./check")).toEqual(FOUND);
});

test("it works through a link, and under BusyBox's shell", async () => {
  const platform = withMistake(bare(CLI, "readlink", "busybox"));
  symlinkSync(relative(platform.home, join(platform.dir, "check")), join(platform.home, "link"));
  expect(await platform.run("busybox", ["sh", "link"], platform.home)).toEqual(FOUND);
});

test("it says so if there is no host", async () => {
  expect(await bare().run("./check")).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining("Neither") });
});
