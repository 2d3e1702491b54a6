// What merge_yaml and merge_json share.

import { STRING } from "../cty/type.ts";
import { mayBeNull } from "../cty/unknown.ts";
import { describe, kindOf, unknownValue, type Value } from "../cty/value.ts";
import type { Format } from "../documents/format.ts";
import { readDocuments } from "../documents/merge-documents.ts";
import { InputError } from "../errors/errors.ts";
import { readOrdered } from "./arguments.ts";
import type { FunctionDefinition } from "./definition.ts";
import { DOCUMENT_OPTIONS, withMergeOptions } from "./merge-options.ts";

/** `loadFormat` runs at the first call, so that no other function pays for the parser. */
export function documentFunction(
  language: "YAML" | "JSON",
  description: string,
  loadFormat: () => Promise<Format>,
): FunctionDefinition {
  return {
    name: `merge_${language.toLowerCase()}`,
    summary: `Merges ${language} texts into one, keeping the order of keys and the spelling of values.`,
    description:
      "The merge and its options are those of `deepmerge`, except that the later value wins by default where " +
      "shapes differ. Keys keep the order in which they first appear, and scalars are written as they were spelt. " +
      `A byte-order mark and CRLF line ends change nothing.\n\n${description}`,
    parameters: [
      {
        name: "documents",
        description: `A list of ${language} strings, lowest priority first. Null and blank ones are skipped.`,
      },
    ],
    options: DOCUMENT_OPTIONS,
    returns: STRING,
    async run({ fixed, options }) {
      const documents = readOrdered(fixed[0] as Value, "documents") ?? [unknownValue()];
      for (const [index, document] of documents.entries()) {
        if (mayBeNull(document) || kindOf(document) === "string") continue;
        throw new InputError(
          `documents[${index}] must be a string of ${language}, not ${describe(document)}; ` +
            `encode it with ${language.toLowerCase()}encode(), or use deepmerge for decoded values`,
        );
      }
      return withMergeOptions(DOCUMENT_OPTIONS, options, readDocuments(documents, await loadFormat()));
    },
  };
}
