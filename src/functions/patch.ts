import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";
import { InputError } from "../errors/errors.ts";

export const patch: FunctionDefinition = defineFunction({
  name: "patch",
  summary: "Sets, removes, moves or sorts values deep inside nested data.",
  description: `Each operation is a map with \`op\` and \`path\`, and the operations apply in order. A JSON Patch (RFC 6902) works as it is.

| \`op\` | Also needs | What it does |
|---|---|---|
| \`set\` | \`value\` | Adds or replaces the value. It builds parents that are missing or null. |
| \`merge\` | \`value\` | Merges the value over what is there. It may have \`options\`, which are those of \`deepmerge\`. |
| \`remove\` | | Removes the key or element. |
| \`sort\` | | Sorts a list. For a list of maps, set \`by\` to the attribute to sort by, or to a list of attributes. |
| \`add\` | \`value\` | Sets a key, or inserts into a list. To append, end a JSON Pointer with \`/-\`. |
| \`replace\` | \`value\` | Replaces a value that must already be there. |
| \`move\`, \`copy\` | \`from\` | Moves or copies the value at \`from\`. |
| \`test\` | \`value\` | Fails unless the value at the path equals this one. |

A path that matches nothing is an error, unless the operation has \`optional = true\`. With \`*\` or \`**\` in the path, an operation acts on every match. \`move\`, \`copy\` and \`test\` take no wildcards.`,
  result: "The edited value.",
  guide: "paths.md",
  parameters: [
    { name: "value", description: "The data to edit." },
    {
      name: "operations",
      takes: "list of maps",
      description: 'The edits, such as `[{ op = "set", path = "a.b", value = 1 }]`.',
    },
  ],
  async run({ fixed: [value, list] }, call) {
    const { readOperations } = await import("./options/patch-operations.ts");
    const { applyPatch } = await import("../patch/apply.ts");
    const { operations, hooks } = await readOperations(call, list).catch((error: unknown) => {
      throw error instanceof InputError ? error.with({ blame: { parameter: "operations" } }) : error;
    });
    return applyPatch(value, operations, hooks);
  },
});
