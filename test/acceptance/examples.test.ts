// `npx vitest run -u --project source examples` rewrites the expected.txt files.
import { readdirSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { FUNCTIONS } from "../../src/functions/index.ts";
import { hasFunctions } from "../support/cli.ts";
import { applyModules, filesIn } from "../support/modules.ts";
import { workspace } from "../support/terraform.ts";

const NAMES = [
  ...readdirSync(inProject("examples")).filter((name) => !["functions", "cdktf", "cdktn"].includes(name)),
  ...FUNCTIONS.map(({ name }) => `functions/${name}`),
];
const filesOf = (name) => filesIn(inProject(`examples/${name}`));

describe.skipIf(!hasFunctions)("examples", () => {
  let run = {};
  beforeAll(async () => {
    run = await applyModules(NAMES.map(filesOf));
  });

  test.each(NAMES)("%s prints its expected.txt", async (name) => {
    await expect(run.outputs[NAMES.indexOf(name)]).toMatchFileSnapshot(inProject(`examples/${name}/expected.txt`));
  });

  test("a second plan is empty", () => {
    expect(run.secondPlanIsEmpty).toBe(true);
  });

  test("checked-yaml catches the misspelt key", async () => {
    const { status, stderr } = await workspace(filesOf("checked-yaml")).run("plan", "-var", "file=misspelt.yaml");
    expect([status, stderr.replace(/\s+/g, " ")]).toEqual([1, expect.stringMatching(/web\.replcias.*replicas/)]);
  });

  test("checked-folder names the file with a misspelt key", async () => {
    const files = { ...filesOf("checked-folder"), "buckets/new.yaml": "readers: qa\nretention_dyas: 9\n" };
    const { status, stderr } = await workspace(files).run("plan");
    expect([status, stderr.replace(/\s+/g, " ")]).toEqual([
      1,
      expect.stringMatching(/buckets\/new\.yaml:2:1: retention_dyas.*retention_days/),
    ]);
  });

  test("crds gives the line of a misspelt field and of a repeat", async () => {
    const files = filesOf("crds");
    const orders = files["resources/orders.yaml"].replace("role: writer", "rol: writer").replace("reports", "shop");
    const { status, stderr } = await workspace({ ...files, "resources/orders.yaml": orders }).run("plan");
    expect([status, stderr.replace(/\s+/g, " ")]).toEqual([
      1,
      expect.stringMatching(/orders\.yaml:8:7: spec\.users\[0\]\.rol .*"role".*orders\.yaml:9:5: .* the same "name"/),
    ]);
  });

  test("sensitive-for-each plans without a secret, and needs its nonsensitive()", async () => {
    const files = filesOf("sensitive-for-each");
    const plan = await workspace(files).must("plan");
    expect(plan).toContain('terraform_data.user["orders-app"]');
    expect(plan).not.toContain("correct-horse");
    const direct = files["main.tf"].replace("nonsensitive(local.names)", "local.names");
    expect((await workspace({ ...files, "main.tf": direct }).run("plan")).stderr).toContain(
      "Invalid for_each argument",
    );
  });
});
