import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { platformsFor, pluginDirectories } from "../../src/install/install.ts";
import { PROGRAM, VERSION } from "../../src/program.ts";
import { hasCli } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { untilTestEnds } from "../support/terraform.ts";
import { requiring, Workspace } from "../support/workspace.ts";

/** Installs the build for Node for a new user, who has these variables. */
function installFor(makeEnv) {
  const space = untilTestEnds(new Workspace("")).write({ "versions.tf": requiring() });
  const home = scratch();
  Object.assign(space.env, { HOME: home, XDG_CONFIG_HOME: undefined, XDG_DATA_HOME: undefined }, makeEnv(home));
  const install = () =>
    execFileSync(inProject(`build/bin/${PROGRAM}`), ["install"], { env: space.env, encoding: "utf8" });
  return { space, home, install, printed: install() };
}

describe.skipIf(!hasCli)("install", () => {
  test.each([
    ["XDG_CONFIG_HOME", (home) => ({ XDG_CONFIG_HOME: join(home, "config") })],
    ["XDG_DATA_HOME", (home) => ({ XDG_DATA_HOME: join(home, "data") })],
  ])("with %s set leaves ~/.terraform.d absent, and the host finds the provider", async (_name, makeEnv) => {
    const { space, home } = installFor(makeEnv);
    expect(existsSync(join(home, ".terraform.d"))).toBe(false);
    expect(await space.must("init")).toContain(`deepmerge v${VERSION}`);
  });

  test("over another build leaves none of its files", async () => {
    const { space, install, printed } = installFor(() => ({}));
    const library = join(/^Installed in (.*\.terraform\.d.*)/.exec(printed)[1], "lib");
    await space.must("init");
    writeFileSync(join(library, "old.cjs"), "");
    install();
    expect(readdirSync(library)).toEqual(readdirSync(inProject("build/bin/lib")));
    await space.must("validate");
  });
});

test("an existing ~/.terraform.d is used, whatever else is set", () => {
  const home = scratch();
  mkdirSync(join(home, ".terraform.d"));
  const machine = { home, platform: "linux_amd64", env: { XDG_DATA_HOME: "/data" } };
  expect(pluginDirectories(machine)).toEqual([join(home, ".terraform.d/plugins")]);
});

test("on macOS it installs for both processors, and where each host looks", () => {
  const machine = { home: "/Users/a", platform: "darwin_amd64", env: { XDG_DATA_HOME: "/data" } };
  expect(platformsFor(machine)).toEqual(["darwin_amd64", "darwin_arm64"]);
  expect(pluginDirectories(machine)).toEqual([
    "/Users/a/Library/Application Support/io.terraform/plugins",
    "/data/opentofu/plugins",
  ]);
});
