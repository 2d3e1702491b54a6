// The messages that the README and the guide to a tree of files quote, and the mistakes that the guide says are caught.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { hasFunctions } from "../support/cli.ts";
import { examplesIn } from "../support/markdown.ts";
import { workspace } from "../support/terraform.ts";

const README = readFileSync(inProject("README.md"), "utf8");
const TREE = readFileSync(inProject("docs/guides/tree-of-files.md"), "utf8");

const oneLine = (text) => text.replace(/\s+/g, " ");
const loadIn = (page) => examplesIn(page).find(({ code }) => code.includes("::load("));

/** The errors of a plan of the page's example, after `edit` has changed or made one file. */
async function errorsAfter(page, name, edit) {
  const { code, files } = loadIn(page);
  return oneLine((await workspace({ ...files, [name]: edit(files[name]), "main.tf": code }).run("plan")).stderr);
}

describe.skipIf(!hasFunctions)("a tree of files in the manual", () => {
  test.each([
    ["teams/shop.yaml", "replicas", "replcias", README],
    ["env/prod/overrides.yaml", "shop", "shpo", TREE],
  ])("gives the error that is shown if %s has %s as %s", async (name, right, wrong, page) => {
    const [, shown] = /^```console\n(.*?)\n```/ms.exec(page);
    expect(await errorsAfter(page, name, (text) => text.replace(right, wrong))).toContain(oneLine(shown));
  });

  test.each([
    ["teams/shop/more.yml", "owner: ana@example.com"],
    ["teams/ads.yaml", "owner: ana@example.com"],
    ["teams/ads/team.yaml", "# owner: ana@example.com"],
    ["org/more.yaml", "defualts: { teams: {} }"],
  ])("refuses %s with %s", async (name, text) => {
    expect(await errorsAfter(TREE, name, () => text)).toContain(`${name}:1:1: `);
  });

  test("gives the origins that the guide names", async () => {
    const { code, files } = loadIn(TREE);
    const space = workspace({ ...files, "main.tf": code + /^```hcl\n(.*?)```/ms.exec(TREE)[1] });
    await space.must("apply", "-auto-approve");
    expect(Object.values(JSON.parse(await space.must("output", "-json", "why")))).toEqual([
      { name: "teams/shop/team.yaml", line: 6, overrides: [{ name: "org/services.yaml", line: 3 }] },
    ]);
  });
});
