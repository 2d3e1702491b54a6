// The options on a function's page, and the table of the defaults that differ between functions.

import type { FunctionDefinition } from "../../src/calling/definition.ts";
import { commonFirst, defaultOf, type NamedOption } from "../../src/calling/describe-options.ts";
import { FUNCTIONS } from "../../src/functions/index.ts";
import { RULE_OPTIONS } from "../../src/functions/options/merge-tables.ts";
import { bullets, code, inWords, paragraphs, table } from "./markdown.ts";

/** An option that several functions share is explained on the page of the first of these that has it. */
const HOMES = ["deepmerge", "validate", "convert", "defaults", "interpolate", "decode_yaml", "to_paths", "load"];
const HOMES_FIRST = [
  ...new Set([...HOMES.flatMap((home) => FUNCTIONS.filter(({ name }) => name === home)), ...FUNCTIONS]),
];

function homeOf([name, { description }]: NamedOption): FunctionDefinition | undefined {
  return HOMES_FIRST.find(({ options }) => options?.[name]?.description === description);
}

/** A description says what each word does as "`word`: text", which is easier to scan as a list of its own. */
function withWordsListed({ description, words = [] }: NamedOption[1]): string {
  return words.reduce((text, word) => text.replace(`. ${code(word)}: `, `.\n  - ${code(word)}: `), description);
}

function optionsList(options: readonly NamedOption[]): string {
  return bullets(
    options.map(([name, option]) => {
      const fallback = defaultOf(option) === "none" ? "" : `, default ${defaultOf(option)}`;
      return `**${code(name)}** (${option.type}${fallback}): ${withWordsListed(option)}`;
    }),
  );
}

function ruleOptionsSection(): string {
  return paragraphs([
    "### Rule options",
    "A rule can set any option above, except `rules`, `preset` and `names`. It can also have these:",
    optionsList(commonFirst(RULE_OPTIONS)),
    "`as_list`, `exclusive_keys`, `embedded` and `resolver` apply at the rule's path, and never below it.",
  ]);
}

/** Up to this many options are listed by name, so that a search of the page finds them. */
const FEW = 10;

/** Points to the page that explains some of `all`. */
function borrowedFrom(home: FunctionDefinition, all: readonly NamedOption[]): string {
  const link = `[${code(home.name)}](${home.name}.md#options)`;
  const names = all.map(([name]) => name);
  const atHome = Object.keys(home.options ?? {});
  if (atHome.length > FEW && atHome.every((name) => names.includes(name))) return `every option of ${link}`;
  return `${inWords(all.filter((option) => homeOf(option) === home).map(([name]) => code(name)))} as in ${link}`;
}

function hasOtherDefault(named: NamedOption): boolean {
  const atHome = homeOf(named)?.options?.[named[0]];
  return atHome !== undefined && defaultOf(atHome) !== defaultOf(named[1]);
}

export function optionsSection(definition: FunctionDefinition): string {
  const all = commonFirst(definition.options ?? {});
  const here = all.filter((option) => homeOf(option) === definition);
  const common = here.filter(([, { rare }]) => !rare);
  const rare = here.filter(([, { rare }]) => rare);
  const homes = HOMES_FIRST.filter((home) => home !== definition && all.some((option) => homeOf(option) === home));
  const borrowed = homes.map((home) => borrowedFrom(home, all));
  const takes = here.length > 0 ? "It also takes" : "It takes";
  const differing = all.filter(hasOtherDefault).map(([name]) => code(name));
  return paragraphs([
    "## Options",
    optionsList(common),
    borrowed.length === 1 && `${takes} ${borrowed[0]}.`,
    borrowed.length > 1 && `${takes}:\n\n${bullets(borrowed)}`,
    differing.length > 0 && `Here [the default differs](../index.md#defaults-that-differ) for ${inWords(differing)}.`,
    rare.length > 0 && `### Less common options\n\n${optionsList(rare)}`,
    here.some(([name]) => name === "rules") && ruleOptionsSection(),
  ]);
}

export function differingDefaults(): string {
  const uses = HOMES_FIRST.flatMap(({ name, options = {} }) =>
    Object.entries(options).map((option) => ({ functionName: name, option })),
  );
  const differing = new Set(uses.flatMap(({ option }) => (hasOtherDefault(option) ? option[0] : [])));
  const rows = [...differing].flatMap((name) => {
    const ofOption = uses.filter(({ option }) => option[0] === name);
    return [...new Set(ofOption.map(({ option }) => defaultOf(option[1])))].map((fallback, index) => [
      index === 0 ? code(name) : "",
      fallback,
      ofOption.flatMap((use) => (defaultOf(use.option[1]) === fallback ? code(use.functionName) : [])).join(", "),
    ]);
  });
  return table(["Option", "Default", "In"], rows);
}
