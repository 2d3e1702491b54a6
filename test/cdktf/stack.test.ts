import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { PROGRAM } from "../../src/program.ts";
import { CLI } from "../support/cli.ts";
import { untilTestEnds } from "../support/terraform.ts";
import { Workspace } from "../support/workspace.ts";

test.each(["cdktf", "cdktn"])(
  "the %s example generates its bindings, compiles, synthesizes and applies",
  async (kit) => {
    const space = untilTestEnds(new Workspace(""));
    const outdir = join(space.dir, "synthesized");
    Object.assign(space.env, { HOME: join(space.dir, "home"), TERRAFORM_BINARY_NAME: CLI, CDKTF_OUTDIR: outdir });
    const run = (command, ...args) =>
      execFileSync(command, args, { cwd: inProject(`examples/${kit}`), env: space.env });
    run(inProject(`build/bin/${PROGRAM}`), "install");
    run("npm", "run", "generate");
    run("npm", "run", "synth");

    const stack = JSON.parse(readFileSync(join(outdir, "stacks/settings/cdk.tf.json"), "utf8"));
    // The stack would keep its state in the example's folder.
    stack.terraform.backend.local.path = join(space.dir, "state");
    space.write({ "cdk.tf.json": JSON.stringify(stack) });
    await space.must("init");
    await space.must("apply", "-auto-approve");
    expect(JSON.parse(await space.must("output", "-json", "service"))).toEqual({
      replicas: 4,
      ports: [80, 443],
      labels: { team: "web", tier: "gold" },
    });
  },
);
