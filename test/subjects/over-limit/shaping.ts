import { numberValue, tupleValue } from "../../../src/cty/value.ts";
import { FAR, type Hostile, many, nested, overLimit, wide } from "../../support/over-limit.ts";
import { AsValue } from "../../support/plugin-client.ts";

const longNumbers = (): AsValue => new AsValue(tupleValue(many(FAR, (i) => numberValue(`${i + 1}e4000`))));

export const SHAPING: readonly Hostile[] = [
  ...["list", "set"].map((kind) =>
    overLimit(`many long numbers as a ${kind} of strings`, "256", "convert", () => [longNumbers(), `${kind}(string)`]),
  ),
  overLimit("a long default that each of a few repeats", "256", "defaults", () => [
    many(11, () => ({})),
    { "*": { a: "x".repeat(25e6) } },
  ]),
  overLimit("a long number in a string", "4,096", "convert", () => ["1e999999999", "number"]),
  overLimit("a long number in type text", "4,096", "convert", () => [{}, "object({a=optional(string,1e-999999999)})"]),
  overLimit("deep type text", "500", "convert", () => [null, nested("list(", "string", ")", FAR)]),
  overLimit("a deep default", "500", "convert", () => [{}, `object({a=optional(any,${nested("[", "", "]", FAR)})})`]),
  overLimit("defaults for each of many", "2,000,000", "defaults", () => [
    many(20_000, () => ({})),
    { "*": wide(20_000) },
  ]),
  overLimit("defaults for each of many, with a block kept absent", "2,000,000", "defaults", () => [
    many(20_000, () => ({})),
    { "*": { ...wide(20_000), tls: {} } },
    { keep_absent: ["*.tls"] },
  ]),
  overLimit("optional attributes for each of many", "2,000,000", "convert", () => [
    many(20_000, () => ({})),
    `list(object({${many(20_000, (i) => `k${i}=optional(number)`).join(",")}}))`,
  ]),
  overLimit("a large parent for each of many", "2,000,000", "iterable", () => [
    { p: { ...wide(20_000), items: wide(20_000) } },
    "items",
    { parents: true },
  ]),
  overLimit("a large parent attribute for each of many", "2,000,000", "iterable", () => [
    { p: { other: wide(20_000), items: wide(20_000) } },
    "items",
    { levels: ["p", "item"], parent_attributes: { other: "p.other" } },
  ]),
  overLimit("a long key format for each of many", "2,000,000", "iterable", () => [
    wide(20_000),
    { levels: ["k"], key_format: "{k}".repeat(20_000) },
  ]),
  overLimit("very many levels", "1,000", "iterable", () => [{}, { levels: many(FAR, (i) => `level${i}`) }]),
  overLimit("a long name for each of many", "2,000,000", "iterable", () => [{ ["n".repeat(1e6)]: wide(20_000) }]),
  overLimit("every combination of three long lists", "2,000,000", "iterable", () => [
    { p: { a: many(300, String) } },
    ["a", "a", "a"],
  ]),
  overLimit("combinations under each of many", "2,000,000", "iterable", () => [
    many(300, () => ({ a: many(100, String) })),
    ["a", "a"],
    { index_keys: true },
  ]),
  overLimit("every combination of many fields", "2,000,000", "iterable", () => [
    { p: { a: many(1000, String) } },
    ["a", "a", "a", "a"],
  ]),
];
