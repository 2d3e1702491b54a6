// What merge_yaml and merge_json share.

import { readOrdered } from "../calling/arguments.ts";
import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { STRING } from "../cty/type.ts";
import { loadFormat } from "../documents/formats.ts";
import { Scope } from "../merge/options/scope.ts";
import type { Language } from "../merge/options/settings.ts";
import { readMerge } from "./options/merge.ts";
import { JSON_OPTIONS, YAML_OPTIONS } from "./options/merge-tables.ts";
import { LayerNames } from "./options/names.ts";

export function documentFunction(language: Language, description: string): FunctionDefinition {
  const format = language.toUpperCase();
  const table = language === "yaml" ? YAML_OPTIONS : JSON_OPTIONS;
  return defineFunction({
    name: `merge_${language}`,
    summary: `Merges ${format} texts and Terraform values into one ${format} text.`,
    description:
      "Later layers override earlier ones, as in `deepmerge`. Keys keep the order in which they first appear, and " +
      `what comes from a text is written as it was spelt.\n\n${description}`,
    result: `A string of ${format}. If any layer holds an unknown, the whole string is unknown.`,
    guide: "recipes.md#writing",
    parameters: [
      {
        name: "documents",
        takes: "list",
        description: `The layers. Later ones override earlier ones. Each is a string of ${format}, a map or a list. Null and blank ones are skipped.`,
      },
    ],
    options: table,
    returns: STRING,
    async run({ fixed: [documents], options }, call) {
      const values = readOrdered(documents, "documents");
      const { mergeTexts } = await import("../documents/merge-documents.ts");
      const newFormat = await loadFormat(language);
      const { merge, hooks } = await readMerge(call, table, options);
      return mergeTexts(new LayerNames(merge.names, "documents", values?.length).labelled(values), {
        format: newFormat(merge),
        fold: { scope: Scope.top(merge), path: [], hooks },
        stream: merge.stream,
        indent: merge.indent,
        checksKind: !merge.choseMismatchStrategy,
      });
    },
  });
}
