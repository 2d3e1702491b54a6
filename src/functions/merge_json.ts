import type { FunctionDefinition } from "./definition.ts";
import { documentFunction } from "./documents.ts";

export const mergeJson: FunctionDefinition = documentFunction(
  "JSON",
  "A repeated key is an error. The output is compact, like that of `jsonencode`.",
  async () => new (await import("../documents/json.ts")).JsonFormat(),
);
