// What validate and violations share.

import type { Parameter } from "../../calling/definition.ts";
import {
  boolOption,
  mayBeUnknown,
  type Option,
  rare,
  readMapping,
  readString,
  textOption,
  wordOption,
} from "../../calling/options.ts";
import { type Entries, stringValue } from "../../cty/value.ts";
import { DRAFTS, type DraftName } from "../../schema/options.ts";

export const SCHEMA_PARAMETERS = [
  { name: "value", description: "The data to check." },
  {
    name: "schema",
    takes: "string or map",
    description: "A JSON Schema, an OpenAPI document, or Kubernetes CRDs. Pass JSON or YAML text, or a decoded value.",
  },
] as const satisfies readonly Parameter[];

const draftWord = wordOption(
  DRAFTS,
  "The version of JSON Schema to assume if the schema has no `$schema`: `2020-12`, `2019-09`, `7`, `6` or " + "`4`.",
);

const draft: Option<DraftName> = {
  ...draftWord,
  read: (value, name, choose) =>
    draftWord.read(value.kind === "number" ? stringValue(readString(value, name)) : value, name, choose),
};

const schemas: Option<Entries> = {
  description:
    "The schemas that a `$ref` names, by URI or file name. Nothing is ever fetched. The drafts' own schemas " +
    "are built in.",
  type: "map",
  fallback: new Map(),
  read: readMapping,
};

export const SCHEMA_OPTIONS = {
  apply_defaults: boolOption({
    fallback: false,
    description:
      "With `true`, missing keys get the schema's `default` before the check. A missing parent is built only if " +
      "it has a default too. Defaults in a branch that depends on the value, such as `oneOf`, are not used.",
  }),
  ignore_nulls: boolOption({
    fallback: false,
    description:
      "With `true`, a null attribute counts as missing. Use it for the unset `optional()` attributes of a " +
      "variable. The attribute stays null in the result.",
  }),
  strict: boolOption({
    fallback: false,
    description:
      "With `true`, a misspelt keyword or format in the schema, such as `additionalproperties` or `emial`, is an error.",
  }),
  // An unknown in these two holds up only the check.
  ref: mayBeUnknown(textOption('The part of the schema to check against, such as `"#/components/schemas/Pet"`.')),
  schemas: mayBeUnknown(schemas),
  draft: rare(draft),
  check_formats: rare(
    boolOption({
      fallback: true,
      description: "With `false`, `format` is not checked. A format that is not built in always passes.",
    }),
  ),
};
