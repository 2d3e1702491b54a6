import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { mayBeUnknown, readString, textOption, wordOption } from "../calling/options.ts";
import { STRING } from "../cty/type.ts";
import { tupleValue } from "../cty/value.ts";
import { REPEATED_KEYS } from "./options/merge-tables.ts";

const name = mayBeUnknown({
  ...textOption("The name of the text, usually its file. Errors then point to `name:line:column`."),
  read: (value, option) => readString(value, option) || undefined,
});

export const DECODE_OPTIONS = {
  name,
  repeated_keys: REPEATED_KEYS,
  tags: wordOption(
    ["wrap", "drop", "error"],
    'What to do with a custom tag, as in `!Ref x`. `wrap`: give `{ "!Ref" = "x" }`. `drop`: give `"x"`. ' +
      "`error`: fail.",
  ),
};

export const decodeYaml: FunctionDefinition = defineFunction({
  name: "decode_yaml",
  summary: "Reads a YAML text that may have several documents.",
  description:
    "Unlike `yamldecode`, it accepts any number of documents, and custom tags such as `!Ref`. It follows YAML " +
    "1.2, so `on`, `no` and dates stay strings. So does a whole number with a leading zero, such as an " +
    "account id. To also merge the documents, use `load`.",
  result: "A list with one value for each document that is not empty.",
  guide: "recipes.md#reading",
  parameters: [{ name: "text", type: STRING, description: "The YAML text." }],
  options: DECODE_OPTIONS,
  async run({ fixed: [text], options }, call) {
    const { decodeYamlText } = await import("../text/yaml/decode.ts");
    const chosen = call.options(DECODE_OPTIONS, options);
    // The result does not depend on the name, so an unknown one counts as none.
    const label = typeof chosen.name === "string" ? { name: chosen.name, isNamed: true } : { name: "text" };
    return tupleValue(decodeYamlText({ ...label, content: readString(text, "text") }, chosen));
  },
});
