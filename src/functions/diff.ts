import { defineFunction, type FunctionDefinition } from "../calling/definition.ts";

export const diff: FunctionDefinition = defineFunction({
  name: "diff",
  summary: "Lists where two values differ.",
  description: `Compares two values at every depth. Unlike \`==\`, \`diff\` ignores the kind of container, so a list equals a tuple with the same elements.

| \`op\` | Means | \`before\` | \`value\` |
|---|---|---|---|
| \`add\` | Only the second value has the path. | null | The new value |
| \`remove\` | Only the first value has the path. | The old value | null |
| \`replace\` | Both have the path, with different values. | The old value | The new value |

Maps are compared key by key, and a null differs from a missing key. Lists are compared by position. A set is replaced as a whole.

The differences are operations for \`patch\`, so \`patch(before, diff(before, after))\` equals \`after\`.`,
  result:
    "A list with one `{ op, path, before, value }` for each difference. It is empty if the two values are " +
    "equal, and unknown if either holds an unknown.",
  guide: "recipes.md#how-do-i-see-where-two-objects-differ-in-terraform-test",
  parameters: [
    { name: "before", description: "The old value, or the one that you expect." },
    { name: "after", description: "The new value, or the one that you got." },
  ],
  async run({ fixed: [before, after] }) {
    const { diffValues } = await import("../patch/diff.ts");
    return diffValues(before, after);
  },
});
