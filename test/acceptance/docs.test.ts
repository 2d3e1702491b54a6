// The written pages. The reference pages are made from examples that run in their own tests.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { hasFunctions } from "../support/cli.ts";
import { examplesIn, linksIn, rowsIn } from "../support/markdown.ts";
import { applyModules } from "../support/modules.ts";
import { runCases } from "../support/terraform.ts";

const read = (name) => readFileSync(inProject(name), "utf8");
const pagesIn = (folder) => readdirSync(inProject(folder)).map((name) => `${folder}/${name}`);
const WRITTEN = [
  "README.md",
  "CONTRIBUTING.md",
  "examples/cdktf/README.md",
  "docs/index.md",
  ...pagesIn("docs/guides"),
];

const EXAMPLES = WRITTEN.flatMap((name) => examplesIn(read(name)).map((one, i) => ({ name, number: i + 1, ...one })));

const LATER = { id: '"i-1"', tags: 'tomap({ k = "v" })', list: 'tolist(["x"])' };

function asCase({ Call, Earlier, Later, Options, Result, Plan }) {
  const call = Call ?? `deepmerge([${Earlier}, ${Later}], { ${Options} })`;
  const failure = /^error: (.*)/.exec(Result)?.[1];
  const want = failure ? "null" : (Result ?? Plan.replaceAll("?", '"?"'));
  return { shown: call, call: `dm::${call}`, want, failure, later: Plan && LATER };
}

const CASES = WRITTEN.flatMap((name) => rowsIn(read(name)))
  .filter((row) => row.Call || row.Earlier)
  .map(asCase);

test("every link leads to a file", () => {
  const pages = [...WRITTEN, ...pagesIn("docs/functions"), ...pagesIn("docs/data-sources")];
  const targets = pages.flatMap((name) => linksIn(read(name)).map((link) => join(dirname(name), link)));
  expect(targets).toContain("docs/index.md");
  expect(targets.filter((target) => !existsSync(inProject(target)))).toEqual([]);
});

describe.skipIf(!hasFunctions)("an example in the docs", () => {
  let outputs = [];
  beforeAll(async () => {
    ({ outputs } = await applyModules(EXAMPLES.map(({ code }) => ({ "main.tf": code }))));
  });

  test.each(EXAMPLES)("prints what $name says of its number $number", (example) => {
    expect(outputs[EXAMPLES.indexOf(example)]).toBe(example.output);
  });
});

describe.skipIf(!hasFunctions)("a table in the docs", () => {
  let results = [];
  beforeAll(async () => {
    results = await runCases(CASES);
  });

  test.each(CASES)("is right about $shown", (row) => {
    const { error, got, plan, want, same } = results[CASES.indexOf(row)];
    expect(error?.text).toEqual(row.failure && expect.stringContaining(row.failure));
    expect(row.later ? plan : got).toEqual(want);
    // JavaScript would round a long number on both sides, so Terraform compares those.
    if (/\d{16}/.test(row.want)) expect(same).toBe(true);
  });
});
