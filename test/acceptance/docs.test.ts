// The first example of each reference page runs in tests of its own.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { allPages, referencePages } from "../../scripts/docs/pages.ts";
import { published, targetOf, withSource } from "../../scripts/docs/published.ts";
import { inProject } from "../../scripts/paths.ts";
import { LOCAL_SOURCE } from "../../src/program.ts";
import { CLI_VERSION, hasFunctions, isOpenTofu } from "../support/cli.ts";
import { anchorsIn, examplesIn, linksIn, rowsIn } from "../support/markdown.ts";
import { applyModules } from "../support/modules.ts";
import { runCases } from "../support/terraform.ts";

const read = (name) => readFileSync(inProject(name), "utf8");
const pagesIn = (folder) => readdirSync(inProject(folder)).map((name) => `${folder}/${name}`);

const WRITTEN = [
  ...["README.md", "ARCHITECTURE.md", "CONTRIBUTING.md", "RELEASING.md", "SECURITY.md", "UPGRADING.md"],
  ...["examples/cdktf/README.md", "scripts/bench/README.md", "docs/index.md"],
  ...pagesIn("docs/guides"),
];
// The reference pages are taken as `make docs` would write them, so that a new example can be tried before that.
const PAGES = new Map([...WRITTEN.map((name) => [name, read(name)]), ...referencePages()]);
// As the recipe for tfvars files says, an older OpenTofu crashes on a function of its built-in provider.
const hostCanRun = ({ code }) => !(/^OpenTofu v1\.[789]\./.test(CLI_VERSION) && code.includes("provider::terraform::"));
const EXAMPLES = [...PAGES].flatMap(([name, text]) =>
  examplesIn(text)
    .map((one, i) => ({ name, number: i + 1, ...one }))
    .slice(WRITTEN.includes(name) ? 0 : 1)
    .filter(hostCanRun),
);

const LATER = { id: '"i-1"', tags: 'tomap({ k = "v" })', list: 'tolist(["x"])' };

/** The rows of a page that hold a call. An empty cell under "Layers" stands for the layers of the row above. */
function callsIn(page) {
  let layers = "";
  return rowsIn(page).flatMap((row) => {
    if (row.Layers === undefined) return row.Call ? row : [];
    layers = row.Layers.replace(" then ", ", ") || layers;
    return { ...row, Call: `deepmerge([${layers}], { ${row.Options} })` };
  });
}

const EDGE_CASES = pagesIn("test/manual").map(read).flatMap(callsIn);

/** The manual says only "An error". So that no other error passes for it, the edge cases must name its cause. */
function withCause(row) {
  if (row.Result !== "An error") return row;
  const twin = EDGE_CASES.find(({ Call, Result }) => Call === row.Call && Result.startsWith("error: "));
  if (!twin) throw new Error(`test/manual needs a row with the cause of the error of ${row.Call}`);
  return twin;
}

function asCase({ Call: call, Result, Plan }) {
  // OpenTofu drops the type of a null argument, and an untyped null in the last place is the options.
  const [failure, result] =
    isOpenTofu && call.endsWith(", tostring(null))")
      ? [undefined, '{ a = { keys = ["a"], value = {} } }']
      : [/^error: (.*)/.exec(Result)?.[1], Result];
  const want = failure ? "null" : (result ?? Plan.replaceAll("?", '"?"'));
  return { shown: call, call: `dm::${call}`, want, failure, later: Plan && LATER };
}

const CASES = [...new Set([...[...PAGES.values()].flatMap(callsIn).map(withCause), ...EDGE_CASES])].map(asCase);

function deadLinks(pages) {
  return [...pages].flatMap(([name, text]) =>
    linksIn(text).filter((link) => {
      const [file, anchor] = targetOf(link, name)?.split("#") ?? [];
      const exists = file && (PAGES.has(file) || existsSync(inProject(file)));
      return file && !(exists && (!anchor || anchorsIn(PAGES.get(file) ?? read(file)).includes(anchor)));
    }),
  );
}

test("every link leads to a file, and to a heading in it", () => {
  expect(deadLinks(PAGES)).toEqual([]);
  expect(deadLinks([["README.md", "[a](nope.md) [b](README.md#nope)"]])).toHaveLength(2);
});

test("under a namespace the manual has that source address, and only absolute links", () => {
  const pages = allPages("example-org");
  expect(deadLinks(pages)).toEqual([]);
  for (const name of ["README.md", "docs/index.md"])
    expect(pages.get(name)).toContain('source = "example-org/deepmerge"');
  const inRegistry = [...pages].flatMap(([name, text]) => (name.startsWith("docs/") ? text : [])).join("");
  expect(linksIn(inRegistry).filter((link) => !/^(?:https:|#)/.test(link))).toEqual([]);
  expect([...pages.values()].join("")).not.toMatch(/unpublished|not yet in a registry/);
  for (const [name, text] of pages) expect(published(text, name, "other")).not.toContain("example-org");
});

describe.skipIf(!hasFunctions)("an example in the docs", () => {
  let outputs = [];
  beforeAll(async () => {
    ({ outputs } = await applyModules(
      EXAMPLES.map(({ code, files }) => ({ ...files, "main.tf": withSource(code, LOCAL_SOURCE) })),
    ));
  });

  test.each(EXAMPLES)("prints what $name says of its number $number", (example) => {
    expect(outputs[EXAMPLES.indexOf(example)]).toBe(example.output ?? "");
  });
});

describe.skipIf(!hasFunctions)("a table of calls", () => {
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
