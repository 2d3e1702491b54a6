// What the recipes say will fail. docs.test.ts runs the examples that succeed.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { hasFunctions, isOpenTofu } from "../support/cli.ts";
import { examplesIn } from "../support/markdown.ts";
import { workspace } from "../support/terraform.ts";
import { requiring } from "../support/workspace.ts";

const SECTIONS = readFileSync(inProject("docs/guides/recipes.md"), "utf8").split("\n### How do I ");
const recipe = (start) => SECTIONS.find((section) => section.startsWith(start));

/** The errors of a plan of the recipe with one change, on one line. */
async function errorsAfter(start, before, after, moreFiles = {}) {
  const { code, files } = examplesIn(recipe(start))[0];
  const { stderr } = await workspace({ ...files, ...moreFiles, "main.tf": code.replace(before, after) }).run("plan");
  return stderr.replace(/\s+/g, " ");
}

describe.skipIf(!hasFunctions)("a recipe refuses", () => {
  test.each([
    ["Effect", '"Deny"'],
    ["Resource", '"*"'],
  ])("to blend statements that disagree in %s", async (key, value) => {
    const errors = await errorsAfter("combine IAM", '"s3:PutObject"', `"s3:PutObject", ${key} = ${value}`);
    expect(errors).toContain(`Statement[0].${key}`);
  });

  test("a value that the second file of a schema forbids", async () => {
    expect(await errorsAfter("split a schema", "443", "70000")).toContain("at most 65535");
  });

  test.each([
    ["a misspelt key", "teams/shop.yaml", "members: []\nmembres: [bo]", "teams.shop.membres"],
    ["another team's data", "teams/shop.yaml", "members: []\nteams: { search: {} }", "teams.shop.teams"],
    ["an empty file", "teams/shop.yaml", "# members: [ana]", "teams/shop.yaml:1:1"],
    ["a file that ends in .yml", "teams/ads.yml", "members: [di]", "teams/ads.yml:1:1"],
  ])("%s among the teams' files", async (_, name, text, error) => {
    expect(await errorsAfter("give each team", "", "", { [name]: text })).toContain(error);
  });

  test.each(['allowed_cidrs: ["!0.0.0.0"]', 'allowed_cdirs: ["!0.0.0.0/0"]', 'debug_prot: "!"'])(
    "the idle marker in %s",
    async (text) => {
      expect(await errorsAfter("remove something", "", "", { "prod.yaml": text })).toMatch(/prod\.yaml:1:.*marker/);
    },
  );

  test("an optional file with a syntax error", async () => {
    const errors = await errorsAfter("read a file that may be", "", "", { "overrides.yaml": "a: [" });
    expect(errors).toContain("overrides.yaml:1:");
  });
});

describe.skipIf(!hasFunctions)("data that may be null, in the guide to flattening", () => {
  const guide = readFileSync(inProject("docs/guides/flattening.md"), "utf8");
  const { code } = examplesIn(guide).find((example) => example.code.includes("enabled"));
  const withTry = code.replace(/provider::deepmerge::get.*/, "try(var.config.teams, null)");

  // This guards the guide's warning: it fails once OpenTofu passes an untyped null on.
  test.runIf(isOpenTofu)("gives no result under try(), or if the variable has no type", async () => {
    for (const text of [withTry, code.replace(/ +type +=.*\n/, "")])
      expect(await workspace({ "main.tf": text }).must("plan")).toContain("members = (known after apply)");
  });

  test("keeps its keys beside an unknown value under get(), and loses them under try()", async () => {
    const typed = (text) => requiring() + text.replace("map(list(string))", "map(map(string))");
    const root = `resource "terraform_data" "later" {}
      module "m" {
        source = "./m"
        config = { teams = { ops = { ana = terraform_data.later.id } } }
      }
      output "keys" { value = keys(module.m.members) }`;
    const space = workspace({ "main.tf": root, "m/main.tf": typed(code) });
    await space.must("get");
    expect(await space.must("plan")).toContain('"ops-ana"');
    expect(await space.write({ "m/main.tf": typed(withTry) }).must("plan")).toContain("keys = (known after apply)");
  });
});

describe.skipIf(!hasFunctions || isOpenTofu)("the recipes", () => {
  test.each([
    ["make a layer optional", ": null", ": {}", "Inconsistent conditional result types"],
    ["make a layer optional", ": null", ": local.disk", "Inconsistent conditional result types"],
    ["read a file that may be", /provider::deepmerge::load.*/, 'yamldecode("# nothing")', '"yamldecode" failed'],
    ["use `for_each`", /provider::deepmerge::get.*/, "try(local.config.routes, {})", "Invalid for_each argument"],
  ])("to %s, the usual way fails", async (start, ours, usual, error) => {
    expect(await errorsAfter(start, ours, usual)).toContain(error);
  });

  test("terraform test shows the difference, and passes without it", async () => {
    const start = "see where two objects differ";
    const [, message, file] = /fails with `(.*?)`:\n\n```hcl\n(.*?)```/s.exec(recipe(start));
    const module = 'output "service" { value = { replicas = 2, ports = tolist([80, 443]) } }';
    const runTest = (text) => workspace({ "main.tf": module, "main.tftest.hcl": text }).run("test");
    expect((await runTest(file)).stderr).toContain(message);
    expect((await runTest(file.replace("replicas = 3", "replicas = 2"))).stdout).toContain("1 passed, 0 failed");
  });
});
