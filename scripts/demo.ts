// Installs the build into a throwaway mirror, and has Terraform apply examples/demo.

import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { PROGRAM } from "../src/program.ts";
import { CLI, hasFunctions } from "../test/support/cli.ts";
import { requiring, settingsIn, Workspace } from "../test/support/workspace.ts";
import { inProject } from "./paths.ts";

if (!hasFunctions) {
  console.error(
    `The demo needs Terraform 1.8 or later, or OpenTofu 1.7 or later, and "${CLI}" is missing or older.\n` +
      "Install it from https://developer.hashicorp.com/terraform/install, or set TF_ACC_TERRAFORM_PATH=tofu.",
  );
  process.exit(1);
}

const space = new Workspace("");
try {
  cpSync(inProject("examples/demo"), space.dir, { recursive: true });
  space.remove(".terraform.lock.hcl");
  // After `make namespace` the example names the registry's provider, but the demo is of this build.
  space.write({ "versions.tf": requiring() });
  const printed = execFileSync(inProject(`build/bin/${PROGRAM}`), ["install", "--dir", join(space.dir, "mirror")]);
  await space.write({ "cli.tfrc": settingsIn(String(printed)) }).must("init");
  await space.must("apply", "-auto-approve");
  console.log(`\nexamples/demo lays production.yaml over base.yaml:\n\n${await space.must("output")}`);
} finally {
  space.remove();
}
