// Each folder of test/released holds what that release promised, and a state that it wrote.

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { tfplugin6 as pb } from "../../src/provider/generated/tfplugin6.js";
import { hasCli } from "../support/cli.ts";
import { startProvider } from "../support/host.ts";
import { promisesOf } from "../support/promises.ts";
import { workspace } from "../support/terraform.ts";

describe.each(readdirSync(inProject("test/released")))("against %s", (release) => {
  const read = (name) => readFileSync(inProject(`test/released/${release}/${name}`), "utf8");
  const promised = read("schema.txt").trim().split("\n");

  async function broken(change = () => {}) {
    const schema = pb.SchemaReply.decode(await (await startProvider()).send("GetProviderSchema"));
    change(schema);
    const kept = promisesOf(schema);
    return promised.filter((promise) => !kept.includes(promise));
  }

  test("the schema keeps every promise", async () => {
    expect(await broken()).toEqual([]);
  });

  test.each([
    ["a function that is gone", ({ functions }) => delete functions.prune],
    [
      "a further required attribute",
      ({ dataSources }) => dataSources.deepmerge.block.attributes.push({ name: "x", type: [], required: true }),
    ],
    [
      "an option that is gone",
      ({ functions }) => Object.assign(functions.prune.variadicParameter, { description: "" }),
    ],
  ])("and the test notices %s", async (_what, change) => {
    expect(await broken(change)).not.toEqual([]);
  });

  const planFrom = async (state) =>
    (await workspace({ "main.tf": read("main.tf"), "terraform.tfstate": state }).run("plan", "-detailed-exitcode"))
      .status;

  test.skipIf(!hasCli)("a state that holds every data source plans no change", async () => {
    const types = JSON.parse(read("state.json")).resources.map(({ type }) => type);
    for (const [, type] of promised.join("\n").matchAll(/^data (\w+) has version/gm)) expect(types).toContain(type);
    expect(await planFrom(read("state.json"))).toBe(0);
  });

  test.skipIf(!hasCli)("and the test notices a result that has changed", async () => {
    expect(await planFrom(read("state.json").replaceAll("9007199254740993", "9007199254740992"))).toBe(2);
  });
});
