import type { FunctionDefinition } from "../calling/definition.ts";
import { documentFunction } from "../calling/document-function.ts";

export const mergeJson: FunctionDefinition = documentFunction(
  "JSON",
  "A repeated key is an error. The output is compact, like that of `jsonencode`.",
  async () => new (await import("../documents/json/format.ts")).JsonFormat(),
);
