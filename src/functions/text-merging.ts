// What merge_yaml and merge_json share.

import { readOrdered } from "../calling/arguments.ts";
import type { FunctionDefinition } from "../calling/definition.ts";
import { defineFunction } from "../calling/definition.ts";
import { STRING, shapeOfKind } from "../cty/type.ts";
import { isWhollyKnown, mayBeNull } from "../cty/unknown.ts";
import type { Value } from "../cty/value.ts";
import { describe, kindOf, unknownValue } from "../cty/value.ts";
import { loadFormat } from "../documents/formats.ts";
import { refuseListOfTexts, type ValueLayer } from "../documents/value-layers.ts";
import { InputError } from "../errors/errors.ts";
import type { Text } from "../errors/text.ts";
import { Scope } from "../merge/options/scope.ts";
import type { Language } from "../merge/options/settings.ts";
import { withMergeOptions } from "./options/merge.ts";
import { JSON_OPTIONS, YAML_OPTIONS } from "./options/merge-tables.ts";
import { LayerNames } from "./options/names.ts";

export function documentFunction(language: Language, description: string): FunctionDefinition {
  const format = language.toUpperCase();
  const table = language === "yaml" ? YAML_OPTIONS : JSON_OPTIONS;
  return defineFunction({
    name: `merge_${language}`,
    summary: `Merges ${format} texts and Terraform values into one ${format} text.`,
    description:
      "Later layers override earlier ones, as in `deepmerge`. Here the later value also wins where shapes differ, " +
      "such as `false` over a map. Keys keep the order in which they first appear, and what comes from a text is " +
      `written as it was spelt.\n\n${description}`,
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
    async run({ fixed: [documents], options }) {
      const given = readOrdered(documents, "documents");
      const { mergeTexts } = await import("../documents/merge-documents.ts");
      const newFormat = await loadFormat(language);
      return withMergeOptions(table, options, (chosen, hooks) =>
        mergeTexts(readLayers(given, new LayerNames(chosen.names, "documents", given?.length), language), {
          format: newFormat(chosen),
          fold: { scope: Scope.top(chosen), path: [], hooks },
          stream: chosen.stream,
          indent: chosen.indent,
          checksKind: !chosen.choseMismatchStrategy,
        }),
      );
    },
  });
}

function readLayers(
  documents: readonly Value[] | undefined,
  names: LayerNames,
  language: Language,
): (Text | ValueLayer | "unknown")[] {
  return (documents ?? [unknownValue()]).flatMap<Text | ValueLayer | "unknown">((document, index) => {
    const label = names.labelOf(index);
    if (document.kind === "string") return [{ ...label, content: document.value }];
    if (document.kind === "null") return [];
    if (shapeOfKind(kindOf(document)) !== "literal") {
      refuseListOfTexts(document, label);
      return [isWhollyKnown(document) ? { ...label, value: document } : "unknown"];
    }
    if (mayBeNull(document) || kindOf(document) === "string") return ["unknown"];
    throw new InputError(
      `${label.name} must be a string of ${language.toUpperCase()}, a map or a list, not ${describe(document)}; ` +
        "put it under its key, as in { name = value }",
    );
  });
}
