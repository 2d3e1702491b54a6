import { sortedEntries } from "../cty/text.ts";
import type { Type } from "../cty/type.ts";
import { isIdentifier, quote } from "../errors/quote.ts";

/**
 * Writes a type as text that `parse.ts` reads back. This is the function `type_of`. Attributes are sorted and there are
 * no spaces, so equal types give equal text.
 *
 * @example
 * formatType(parseConstraint("object({ b = any, a = list(string) })")); // "object({a=list(string),b=any})"
 */
export function formatType(type: Type): string {
  switch (type.kind) {
    case "dynamic":
      return "any";
    case "list":
    case "set":
    case "map":
      return `${type.kind}(${formatType(type.element)})`;
    case "tuple":
      return `tuple([${type.elements.map(formatType).join(",")}])`;
    case "object": {
      const attributes = sortedEntries(type.attributes).map(
        ([name, member]) => `${isIdentifier(name) ? name : quote(name)}=${formatType(member)}`,
      );
      return `object({${attributes.join(",")}})`;
    }
    default:
      return type.kind;
  }
}
