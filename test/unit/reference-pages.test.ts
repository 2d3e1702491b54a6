// The form that the manual and its reference pages keep. The acceptance tests run the examples themselves.

import { describe, expect, test } from "vitest";
import { differingDefaults } from "../../scripts/docs/options.ts";
import { allPages, referencePages } from "../../scripts/docs/pages.ts";
import { describePreset } from "../../scripts/docs/presets.ts";
import { FUNCTIONS } from "../../src/functions/index.ts";
import { RULE_OPTIONS } from "../../src/functions/options/merge-tables.ts";
import { schema } from "../../src/provider/schema.ts";
import { examplesIn, linksIn, rowsIn } from "../support/markdown.ts";

const PAGES = referencePages();

describe.each(FUNCTIONS)("the page of $name", ({ name, summary, options = {} }) => {
  const page = PAGES.get(`docs/functions/${name}.md`);

  test("opens with its signature and one sentence", () => {
    expect(page).toContain(`(function)\n\n\`\`\`text\nprovider::deepmerge::${name}(`);
    expect(summary).toMatch(/^[A-Z](?:[^.]|\.\S){10,100}\.$/);
  });

  test("has at least two examples", () => {
    const section = /^## Examples\n.*?^## /ms.exec(page)[0];
    expect(examplesIn(section).length + rowsIn(section).filter((row) => row.Call).length).toBeGreaterThan(1);
  });

  test("explains every option and each of its words, or links to the page that does", () => {
    const linked = linksIn(page).flatMap((link) => /^(\w+\.md)#options$/.exec(link)?.[1] ?? []);
    const inReach = [page, ...linked.map((file) => PAGES.get(`docs/functions/${file}`))]
      .join("")
      .replaceAll("\n  - ", " ");
    for (const [option, { words = [], description }] of Object.entries(options)) {
      const lines = inReach.split("\n").filter((line) => line.startsWith(`- **\`${option}\`**`));
      expect(lines).toContainEqual(expect.stringContaining(description));
      expect(words.filter((word) => !description.includes(`\`${word}\``))).toEqual([]);
    }
  });
});

test("an option that several functions share is explained once", () => {
  const explaining = [...PAGES].filter(([, page]) => page.includes("- **`type_mismatch_strategy`**"));
  expect(explaining.map(([path]) => path)).toEqual(["docs/functions/deepmerge.md"]);
});

test("the table of defaults has those that differ, and no others", () => {
  const rows = rowsIn(`${differingDefaults()}\n`);
  expect(rows).toContainEqual(expect.objectContaining({ Default: '"abort"', In: "load" }));
  expect(rows.map((row) => row.Option)).not.toContain("list_merge_strategy");
});

test("a preset is shown as its options, and a table from list to key", () => {
  const rules = [
    { path: "a", list_merge_strategy: "merge_by_key", merge_keys: ["id", "zone"] },
    { path: "b", list_merge_strategy: "union" },
    { path: "", list_merge_strategy: "merge_by_key", merge_keys: ["id", "zone"] },
  ];
  const text = describePreset({ options: { null_strategy: "delete" }, rules });
  expect(text).toContain('It sets `null_strategy = "delete"`.');
  expect(rowsIn(`${text}\n`)).toEqual([
    { List: "a, The layer itself", Merged: "By id and zone" },
    { List: "b", Merged: "Joined without repeats" },
  ]);
});

describe("the README and docs", () => {
  const texts = [...allPages(undefined).values()];

  test("have at most 30,000 words, as wc counts them", () => {
    expect(texts.join("\n").match(/\S+/g).length).toBeLessThanOrEqual(30_000);
  });

  test("have no line of code that is over 100 columns wide", () => {
    const lines = texts.flatMap((text) => text.match(/^```\w+\n.*?^```$/gms) ?? []).flatMap((code) => code.split("\n"));
    expect(lines.filter((line) => line.length > 100)).toEqual([]);
  });

  test("have no callout that only the registries can show, and no fragment of an error in a table", () => {
    expect(texts.join("\n").match(/^[-~!]> .*|\| error: .*/gm)).toBeNull();
  });
});

test("what editors show uses the manual's words, and has no link that works only in the manual", () => {
  const shown = JSON.stringify([schema(), Object.values(RULE_OPTIONS).map(({ description }) => description)]);
  expect(shown.match(/\b(?:mapping|sequence|scalar|(?<!object )literal)s?\b/gi)).toBeNull();
  expect(linksIn(shown).filter((link) => !link.startsWith("https:"))).toEqual([]);
});
