import type { FunctionDefinition } from "../calling/definition.ts";
import { documentFunction } from "../calling/document-function.ts";

export const mergeJson: FunctionDefinition = documentFunction(
  "json",
  "Comments and trailing commas are read, as in `tsconfig.json`. The output is compact, like that of `jsonencode`.",
);
