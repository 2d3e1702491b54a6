// The guide promises what a plan shows and hides, which the outputs of its examples cannot prove.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { hasFunctions } from "../support/cli.ts";
import { examplesIn } from "../support/markdown.ts";
import { workspace } from "../support/terraform.ts";

const read = (name) => readFileSync(inProject(name), "utf8");
const [addedAtResource, alreadyInData] = examplesIn(read("docs/guides/unknown-and-sensitive.md"));

async function planAfterChanging(code, secret) {
  const space = workspace({ "main.tf": code });
  await space.must("apply", "-auto-approve");
  return space.write({ "main.tf": code.replace(secret, "the-new-secret") }).must("plan");
}

describe.skipIf(!hasFunctions)("the guide to secrets", () => {
  test.each([
    ["added at the resource", addedAtResource.code],
    ["already in the data", alreadyInData.code],
  ])("a plan hides only a password that is %s", async (_where, code) => {
    const plan = await workspace({ "main.tf": code }).must("plan");
    expect(plan).toMatch(/connections += 10/);
    expect(plan).toMatch(/password += \(sensitive value\)/);
  });

  test("the look-up also works on a variable that is sensitive as a whole, and hides all of it", async () => {
    const code = alreadyInData.code.replace(/ {2}databases = \{.*?\n {2}\}/s, "  databases = var.databases");
    const data = '{ orders = { users = { app = { connections = 10, password = "example-only" } } } }';
    const variable = `variable "databases" {\n sensitive = true\n default = ${data}\n}\n`;
    const plan = await workspace({ "main.tf": variable + code }).must("plan");
    expect(plan).toContain('terraform_data.user["orders-app"]');
    expect(plan).not.toMatch(/connections|example-only/);
  });

  test.each([
    ["added at the resource", addedAtResource.code, "example-only"],
    ["already in the data", alreadyInData.code, "example-only"],
    ["in examples/sensitive-for-each", read("examples/sensitive-for-each/main.tf"), "correct-horse"],
  ])("changing a secret that is %s prints neither the old one nor the new", async (_where, code, secret) => {
    const plan = await planAfterChanging(code, secret);
    expect(plan).toContain("must be replaced");
    expect(plan).not.toContain(secret);
    expect(plan).not.toContain("the-new-secret");
  });
});
