// Reads a type constraint as people write it in a `variable` block.

import { convert } from "../cty/convert/convert.ts";
import { Growth } from "../cty/growth.ts";
import { cleanSavedText, sortedEntries } from "../cty/text.ts";
import { BOOL, collectionType, DYNAMIC, NUMBER, STRING, type Type, tupleType } from "../cty/type.ts";
import type { Value } from "../cty/value.ts";
import { Problems } from "../errors/problem.ts";
import { quote } from "../errors/quote.ts";
import { nearestFirst } from "../errors/suggest.ts";
import { listedByPath, saidBy } from "../errors/wording.ts";
import { readConstant } from "./constant.ts";
import type { ObjectConstraint } from "./constraint.ts";
import { Scanner } from "./scanner.ts";

const PRIMITIVES: ReadonlyMap<string, Type> = new Map(
  Object.entries({ string: STRING, number: NUMBER, bool: BOOL, any: DYNAMIC }),
);
const CONSTRUCTORS = ["list", "set", "map", "object", "tuple"];

/**
 * Reads the text of a type constraint, and throws an error with the line and column of its first mistake.
 *
 * It is a recursive descent over the tokens of `scanner.ts`, and follows the package `ext/typeexpr` of HashiCorp's HCL.
 * The default of an `optional()` is converted to its attribute's type here, so a wrong one fails even if it is not used.
 *
 * @example
 * parseConstraint("map(object({ port = optional(number, 80) }))");
 */
export function parseConstraint(text: string): Type {
  const scanner = new Scanner(cleanSavedText(text));
  const type = new Parser(scanner).whole();
  if (scanner.skip() < scanner.text.length) scanner.fail(scanner.at, "the end of the type");
  return type;
}

class Parser {
  private readonly growth = new Growth("the type's defaults", () => this.scanner.text.length >> 3);

  constructor(private readonly scanner: Scanner) {}

  /** Reads the whole text. As in a `variable`, a bare `list` means `list(any)`, and a bare `map` means `map(any)`. */
  whole(): Type {
    const word = this.scanner.word();
    if ((word === "list" || word === "map") && !this.scanner.sees("(")) return collectionType(word, DYNAMIC);
    this.scanner.at = 0;
    return this.type();
  }

  private type(): Type {
    const { scanner } = this;
    const start = scanner.skip();
    const word = scanner.word();
    const primitive = PRIMITIVES.get(word);
    if (primitive) return primitive;
    if (word === "optional") scanner.fail(start, "a type; optional(...) is only for the attributes of an object");
    if (!CONSTRUCTORS.includes(word)) {
      const names = nearestFirst(word, [...PRIMITIVES.keys(), ...CONSTRUCTORS]).join(", ");
      const found = word ? `, not ${quote(word.slice(0, 40))}` : scanner.sees('"') ? " without quotes" : "";
      scanner.fail(
        start,
        `a type${found}; use one of ${word ? names : "string, number, bool, any, list(...), object({...}) and so on"}`,
      );
    }
    scanner.expect("(", `"(" after ${word}`);
    const type = scanner.nested(() => {
      if (word === "list" || word === "set" || word === "map") return collectionType(word, this.type());
      return word === "tuple" ? tupleType(scanner.items(() => this.type())) : this.object();
    });
    this.close();
    return type;
  }

  private object(): ObjectConstraint {
    const { scanner } = this;
    const attributes = new Map<string, Type>();
    const optional = new Set<string>();
    const defaults = new Map<string, Value>();
    scanner.attributes((name, offset) => {
      if (attributes.has(name)) scanner.fail(offset, `each attribute once, but ${quote(name)} is repeated`);
      const start = scanner.skip();
      if (scanner.word() !== "optional") {
        scanner.at = start;
        attributes.set(name, this.type());
        return;
      }
      scanner.expect("(", '"(" after optional');
      const type = this.type();
      attributes.set(name, type);
      optional.add(name);
      if (!scanner.sees(")")) scanner.expect(",", '"," or ")"');
      if (scanner.accept(")")) return;
      defaults.set(name, this.default(type));
      this.close();
    });
    return { kind: "object", attributes: new Map(sortedEntries(attributes)), optional, defaults };
  }

  private default(type: Type): Value {
    const start = this.scanner.skip();
    const problems = new Problems();
    const value = convert(readConstant(this.scanner), type, { problems, growth: this.growth });
    if (problems.count === 0) return value;
    const failure = "a default of the attribute's type, but this one does not fit";
    return this.scanner.fail(start, saidBy(listedByPath(failure, problems.kept, problems.count)));
  }

  private close(): void {
    this.scanner.accept(",");
    this.scanner.expect(")");
  }
}
