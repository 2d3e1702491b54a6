// What a preset sets: its options, and a table from each list to its key.

import type { Plain } from "../../src/cty/value.ts";
import { quote } from "../../src/errors/quote.ts";
import type { Preset } from "../../src/merge/options/presets.ts";
import { code, inWords, paragraphs, table } from "./markdown.ts";

type Rule = Preset["rules"][number];

const WITHOUT_KEYS: Readonly<Record<string, string>> = {
  union: "Joined without repeats",
  concat: "Joined",
  replace: "Replaced",
};

function asHcl(data: Plain): string {
  if (Array.isArray(data)) return `[${data.map(asHcl).join(", ")}]`;
  return typeof data === "string" ? quote(data) : String(data);
}

function howMerged({ path, list_merge_strategy: strategy, merge_keys: keys }: Rule): string {
  if (Array.isArray(keys)) return `By ${inWords(keys.map((key) => code(String(key))))}`;
  const words = WITHOUT_KEYS[String(strategy)];
  if (words === undefined) throw new Error(`the manual has no words for the preset's rule at ${path}`);
  return words;
}

function listsTable(rules: readonly Rule[]): string {
  const rows = [...new Set(rules.map(howMerged))].map((how) => [
    rules
      .filter((rule) => howMerged(rule) === how)
      .map(({ path }) => (path === "" ? "The layer itself" : code(String(path))))
      .join(", "),
    how,
  ]);
  return table(["List", "Merged"], rows);
}

export function describePreset({ options, rules }: Preset): string {
  const settings = Object.entries(options).map(([name, value]) => code(`${name} = ${asHcl(value)}`));
  const forLists = rules.filter((rule) => "list_merge_strategy" in rule);
  return paragraphs([`It sets ${inWords(settings)}.`, forLists.length > 0 && listsTable(forLists)]);
}
