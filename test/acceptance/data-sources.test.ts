import { beforeAll, describe, expect, test } from "vitest";
import { dataSourceExample } from "../../scripts/docs/example.ts";
import { DATA_SOURCES } from "../../src/provider/attributes.ts";
import { hasCli, hasFunctions } from "../support/cli.ts";
import { applyModules } from "../support/modules.ts";
import { errorsOf, workspace } from "../support/terraform.ts";

const EXAMPLES = [...DATA_SOURCES].map(([type, definition]) => ({ type, ...dataSourceExample(type, definition) }));

describe.skipIf(!hasCli)("a data source", () => {
  let run = {};
  beforeAll(async () => {
    run = await applyModules(EXAMPLES.map(({ configuration }) => ({ "main.tf": configuration })));
  });

  test.each(EXAMPLES)("$type gives what its function gives, in value and type", (example) => {
    expect(run.outputs[EXAMPLES.indexOf(example)]).toBe(example.output);
  });

  test("leaves a second plan empty", () => {
    expect(run.secondPlanIsEmpty).toBe(true);
  });

  test("reports at validate, pointing at the argument", async () => {
    const space = workspace({
      "main.tf": 'variable "v" {}\ndata "deepmerge" "x" {\n values = var.v\n options = { nope = 1 }\n}\n',
    });
    expect(errorsOf(await space.run("validate", "-json"))).toMatchObject([
      { detail: expect.stringContaining("options.nope"), range: { start: { line: 4 } } },
    ]);
  });

  // terraform_data, which makes the unknown, is older than provider functions but not as old as every host.
  test.skipIf(!hasFunctions)("waits for an unknown, and with sensitive = true shows no secret", async () => {
    const block = (name, other) =>
      `data "deepmerge_merge" "${name}" {\n values = [{ key = sensitive("hush-hush") }, { id = ${other} }]\n sensitive = true\n}\n` +
      `resource "terraform_data" "${name}" { triggers_replace = data.deepmerge_merge.${name}.sensitive_result }\n` +
      `output "${name}" {\n value = data.deepmerge_merge.${name}\n sensitive = true\n}\n`;
    const space = workspace({
      "main.tf": `resource "terraform_data" "pending" { input = "b" }\n${block("now", '"a"')}${block("later", "terraform_data.pending.output")}`,
    });
    const printed = (await space.must("plan")) + (await space.must("apply", "-auto-approve"));
    expect(printed).toContain("data.deepmerge_merge.later will be read during apply");
    expect(printed).not.toContain("hush-hush");
    expect(JSON.parse(await space.must("output", "-json"))).toMatchObject({
      now: { value: { result: null, sensitive_result: { key: "hush-hush", id: "a" } } },
      later: { value: { result: null, sensitive_result: { key: "hush-hush", id: "b" } } },
    });
  });
});
