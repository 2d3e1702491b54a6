// The install without a registry, from outside the checkout.

import { execFileSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { LOCAL_SOURCE, PROGRAM, VERSION } from "../../src/program.ts";
import { serveRegistry } from "../support/registry.ts";
import { scratch } from "../support/scratch.ts";
import { pathOf, SMOKE, SMOKE_OUTPUT } from "../support/smoke.ts";
import { untilTestEnds } from "../support/terraform.ts";
import { requiring, settingsIn, Workspace } from "../support/workspace.ts";
import { copyOfProject, env, run } from "./checkout.ts";

function tarball() {
  const folder = scratch();
  run(inProject("."), "npm", "pack", "--ignore-scripts", "--pack-destination", folder);
  return join(folder, readdirSync(folder)[0]);
}

/** A repository that has nothing built. */
function gitUrl() {
  const folder = copyOfProject();
  run(folder, "git", "init");
  run(folder, "git", "add", ".");
  run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Copy");
  return `git+file://${folder}`;
}

test.each([
  ["a tarball, into the user's plugin directory", tarball, false, []],
  ["a git URL, into a mirror", gitUrl, true, []],
  ["a git URL as a global package, where npm brings no build tools", gitUrl, false, ["--global", "--install-links"]],
])("from %s", { timeout: 600_000 }, async (_how, makeSource, toMirror, flags) => {
  const [project, home] = [scratch(), scratch()];
  run(project, "npm", "install", "--prefix", project, "--no-audit", "--no-fund", ...flags, makeSource());
  const args = toMirror ? ["install", "--dir", join(home, "mirror")] : ["install"];
  const bin = join(project, flags.includes("--global") ? "bin" : "node_modules/.bin");
  const install = () => execFileSync(join(bin, PROGRAM), args, { env: { ...env, HOME: home }, encoding: "utf8" });
  const printed = install();
  const space = untilTestEnds(new Workspace(settingsIn(printed))).write({
    ...SMOKE,
    "versions.tf": /^terraform \{.*/ms.exec(printed)[0],
  });
  space.env.HOME = home;
  await space.must("init");
  expect(install()).toBe(printed);
  rmSync(project, { recursive: true });
  await space.must("apply", "-auto-approve");
  expect(await space.must("output", "-raw", "x")).toBe(SMOKE_OUTPUT);
  space.cli = pathOf();
  space.env.PATH = home;
  expect((await space.run("plan")).stderr).toMatch(/needs\sNode\s20/);
});

test("the settings that --dir prints let other providers come from their registry", async () => {
  const { source, certificate, close } = await serveRegistry(inject("signingKey"));
  onTestFinished(close);
  const printed = run(scratch(), inProject(`build/bin/${PROGRAM}`), "install", "--dir", "my mirror");
  const space = untilTestEnds(new Workspace(settingsIn(printed))).write({
    "main.tf": `${requiring()}module "other" { source = "./other" }\n`,
    "other/main.tf": requiring(source),
    "registry.pem": certificate,
  });
  space.env.SSL_CERT_FILE = join(space.dir, "registry.pem");
  const output = await space.must("init");
  for (const address of [LOCAL_SOURCE, source]) expect(output).toContain(`Installed ${address} v${VERSION}`);
});
