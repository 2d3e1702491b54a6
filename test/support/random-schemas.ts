// Small schemas over the usual pool of keys and values.

import { POOL, randomValue } from "./random.ts";
import { toData } from "./values.ts";

export function randomSchema(dice, depth) {
  if (dice.oneIn(12)) return dice.oneIn(2);
  const here = () => randomSchema(dice, depth - 1);
  const below = () => (dice.oneIn(8) ? { $ref: "#" } : randomSchema(dice, depth - 1));
  const key = () => dice.pick(POOL.keys);
  const data = () => toData(randomValue(dice, dice.below(2)));
  const branches = () => [here(), ...dice.several(2, here)];
  const leaves = {
    type: () => dice.pick(["string", "integer", "object", "array", "null", ["boolean", "number"], ["string", "null"]]),
    const: data,
    enum: () => [data(), ...dice.several(3, data)],
    required: () => [key()],
    dependentRequired: () => ({ [key()]: [key()] }),
    minimum: () => dice.below(3),
    multipleOf: () => 2,
    pattern: () => dice.pick(["^a", "b$"]),
    maxLength: () => 1,
    format: () => "json-pointer",
    uniqueItems: () => true,
    ...Object.fromEntries(
      ["minItems", "maxItems", "minProperties", "maxProperties"].map((name) => [name, () => dice.below(3)]),
    ),
  };
  const properties = () =>
    Object.fromEntries(dice.several(3, () => [key(), { ...below(), ...(dice.oneIn(3) && { default: data() }) }]));
  const applying = {
    properties,
    patternProperties: () => ({ "^[ak]": below() }),
    prefixItems: () => [below()],
    dependentSchemas: () => ({ [key()]: here() }),
    minContains: () => dice.below(3),
    maxContains: () => dice.below(3),
    ...Object.fromEntries(["allOf", "anyOf", "oneOf"].map((name) => [name, branches])),
    ...Object.fromEntries(["not", "if", "then", "else", "propertyNames"].map((name) => [name, here])),
    ...Object.fromEntries(
      ["items", "contains", "additionalProperties", "unevaluatedProperties", "unevaluatedItems"].map((name) => [
        name,
        below,
      ]),
    ),
  };
  const some = (makers, most) =>
    dice.several(most, () => dice.pick(Object.entries(makers))).map(([name, make]) => [name, make()]);
  return {
    ...Object.fromEntries([...some(leaves, depth > 0 ? 1 : 2), ...(depth > 0 ? some(applying, 3) : [])]),
    ...(depth > 0 && dice.oneIn(3) && { properties: properties() }),
    ...(depth > 0 && dice.oneIn(8) && Object.fromEntries(["if", "then", "else"].map((name) => [name, here()]))),
  };
}
