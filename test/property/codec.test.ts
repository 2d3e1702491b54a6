import fc from "fast-check";
import msgpack from "msgpack-lite";
import { expect, test } from "vitest";
import { NUMBER, STRING } from "../../src/cty/type.ts";
import { numberValue, stringValue, typeOf } from "../../src/cty/value.ts";
import { decodeMsgpack } from "../../src/cty/wire/msgpack-decode.ts";
import { encodeMsgpack } from "../../src/cty/wire/msgpack-encode.ts";
import { check, Dice, randomValue, rolls } from "../support/random.ts";
import { hide } from "../support/soundness.ts";
import { overTheWire, show, toValue } from "../support/values.ts";

const text = fc.oneof(
  fc.constantFrom("", "1", "__proto__", "constructor"),
  fc.string({ unit: "binary", size: "medium" }),
);
const number = fc.oneof(
  fc.integer(),
  fc.maxSafeInteger(),
  fc.double({ noNaN: true }),
  fc.bigInt(-(2n ** 70n), 2n ** 70n),
  fc.tuple(fc.bigInt(), fc.nat()).map((parts) => parts.join(".")),
);
const some = (arbitrary) => fc.array(arbitrary, { minLength: 1, maxLength: 4 });
const pools = fc.record({ keys: some(text), strings: some(text), numbers: some(fc.integer()) });

test("any value survives the codec, with or without its type declared", () =>
  check(2000, rolls, pools, (numbers, pool) => {
    const dice = new Dice(numbers);
    const value = hide(dice, randomValue(dice, 4, { ...pool, strings: pool.strings.map((one) => `..${one}`) }), 10);
    expect(show(overTheWire(value))).toBe(show(value));
    expect(show(decodeMsgpack(encodeMsgpack(value, typeOf(value)), typeOf(value)))).toBe(show(value));
  }));

test("any number keeps every digit", () =>
  check(3000, number, (one) => {
    expect(show(overTheWire(numberValue(one)))).toBe(show(numberValue(one)));
  }));

const EDGES = [5, 7, 8, 15, 16, 31].flatMap((bits) => [-1, 0, 1].flatMap((by) => [2 ** bits + by, by - 2 ** bits]));
const int32 = fc.oneof(fc.integer(), fc.constantFrom(...EDGES.filter((edge) => (edge | 0) === edge)));
const longText = fc.tuple(fc.nat(300), text).map(([count, end]) => "x".repeat(count) + end);

test("integers and strings have the bytes that the library gives them on its own", () =>
  check(2000, int32, longText, (integer, string) => {
    for (const [value, type] of [
      [numberValue(integer), NUMBER],
      [stringValue(string), STRING],
    ]) {
      const theirs = msgpack.encode(value.value);
      expect(encodeMsgpack(value, type).toString("hex")).toBe(theirs.toString("hex"));
      expect(decodeMsgpack(theirs, type)).toEqual(value);
    }
  }));

test.each([15, 16, 31, 32, 255, 256, 65535, 65536])("a size of %i gets the right header", (size) => {
  const items = Array.from({ length: size }, (_, i) => i);
  const value = toValue([items, { ...items }, "x".repeat(size), "é".repeat(size), "😀".repeat(size)]);
  expect(show(overTheWire(value))).toBe(show(value));
});
