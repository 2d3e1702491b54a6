// Random pairs of a type constraint and a value that fits it, nearly fits it or does not.

import { tryConvert } from "../../src/cty/convert/convert.ts";
import { numberText } from "../../src/cty/number.ts";
import * as cty from "../../src/cty/value.ts";
import { quote } from "../../src/errors/quote.ts";
import { parseConstraint } from "../../src/typeexpr/parse.ts";
import { randomOfType, randomType, randomValue } from "./random.ts";
import { toValue } from "./values.ts";

const POOL = {
  keys: ["a", "b", "c"],
  strings: ["x", "1", "0", "true", "1.50", "-2e3", "", "TRUE", " 1"],
  numbers: [0, 1, 10, 0.5, "0.1", "123456789012345678901234567890"],
};

const LITERALS = {
  string: ["x", "", 1, 0.5, true],
  number: [1, 10, "2", "1.50", "1e3", "007"],
  bool: [true, false, "true", "0"],
};

/** A constraint as `{ text, sample }`, where `sample(slips)` makes a value for it. */
function randomConstraint(dice, depth) {
  const containers = ["object", "object", "object", "list", "list", "set", "map", "map", "tuple"];
  const kind = dice.pick([
    "string",
    "number",
    "bool",
    "any",
    "any",
    ...(depth > 0 ? [...containers, ...containers] : []),
  ]);
  const { text, fitting } = (BUILDERS[kind] ?? collection)(dice, depth - 1, kind);
  const sample = (slips) => {
    if (dice.oneIn(10)) return cty.nullValue();
    if (slips && dice.oneIn(14)) return randomValue(dice, 2, POOL);
    const value = fitting(slips);
    if (!slips || !dice.oneIn(4)) return value;
    // The same data with the types that a variable or tolist() would have given it.
    const retyped =
      tryConvert(value, parseConstraint(dice.pick(["list(any)", "set(any)", "map(any)", "map(any)"]))) ?? value;
    return dice.oneIn(5) ? cty.nullValue(cty.typeOf(retyped)) : retyped;
  };
  return { text, sample };
}

const literal = (dice, _depth, kind) => ({ text: kind, fitting: () => toValue(dice.pick(LITERALS[kind])) });

function collection(dice, depth, kind) {
  const element = randomConstraint(dice, depth);
  const members = (slips) => dice.several(3, (i) => [POOL.keys[i], element.sample(slips)]);
  return {
    text: `${kind}(${element.text})`,
    fitting: (slips) =>
      kind === "map" ? cty.objectValue(new Map(members(slips))) : cty.tupleValue(members(slips).map(([, v]) => v)),
  };
}

const BUILDERS = {
  string: literal,
  number: literal,
  bool: literal,
  any(dice) {
    const usual = randomType(dice, 2, POOL);
    const typed = () => randomOfType(dice, dice.oneIn(3) ? randomType(dice, 1, POOL) : usual, POOL);
    return { text: "any", fitting: (slips) => (slips && !dice.oneIn(3) ? typed() : untyped(typed())) };
  },
  tuple(dice, depth) {
    const elements = dice.several(2, () => randomConstraint(dice, depth));
    return {
      text: `tuple([${elements.map(({ text }) => text).join(", ")}])`,
      fitting: (slips) => cty.tupleValue(elements.map(({ sample }) => sample(slips))),
    };
  },
  object(dice, depth) {
    const attributes = dice.several(3, (i) => {
      const { text, sample } = randomConstraint(dice, depth);
      const fallback = dice.oneIn(2) ? sample(false) : undefined;
      const hasDefault = fallback && tryConvert(fallback, parseConstraint(text));
      const optional = hasDefault || dice.oneIn(2);
      const written = optional ? `optional(${text}${hasDefault ? `, ${constant(fallback)}` : ""})` : text;
      return { name: POOL.keys[i], written, optional, sample };
    });
    return {
      text: `object({ ${attributes.map(({ name, written }) => `${name} = ${written}`).join(", ")} })`,
      fitting(slips) {
        const given = attributes.filter(({ optional }) => !(optional ? dice.oneIn(2) : slips && dice.oneIn(20)));
        const extra = dice.oneIn(5) ? [["z", toValue(dice.pick([1, "x", []]))]] : [];
        return cty.objectValue(new Map([...given.map(({ name, sample }) => [name, sample(slips)]), ...extra]));
      },
    };
  },
};

function untyped(value) {
  if (cty.isMapping(value)) return cty.objectValue(new Map([...value.entries].map(([k, v]) => [k, untyped(v)])));
  if (cty.isSequence(value)) return cty.tupleValue(value.items.map(untyped));
  return value.kind === "null" ? cty.nullValue() : value;
}

/** HCL for a value. `typedPart` writes the collections and typed nulls, for which HCL has no literal. */
export function constant(value, typedPart = undefined) {
  const inner = (member) => constant(member, typedPart);
  if (typedPart && ("element" in value || (value.kind === "null" && value.type.kind !== "dynamic")))
    return typedPart(value);
  if (cty.isMapping(value)) return `{ ${[...value.entries].map(([k, v]) => `${quote(k)} = ${inner(v)}`).join(", ")} }`;
  if (cty.isSequence(value)) return `[${value.items.map(inner).join(", ")}]`;
  if (value.kind === "string") return quote(value.value);
  return value.kind === "number" ? numberText(value.value) : String(value.value ?? null);
}

export function randomPair(dice) {
  const { text, sample } = randomConstraint(dice, 3);
  return { type: text, value: sample(true) };
}
