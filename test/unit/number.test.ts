import { expect, test } from "vitest";
import { compareNumbers, numberKey, numberText, parseNumber } from "../../src/cty/number.ts";

test.each([
  ["1.50", "1.5"],
  ["-0.0", "0"],
  ["+007", "7"],
  [".5e-2", "0.005"],
  ["12e3", "12000"],
  ["3p-1", "1.5"],
  ["-Inf", "-Inf"],
  ["123456789012345678901234567890.5", "123456789012345678901234567890.5"],
])("%s is written %s", (text, written) => {
  expect(numberText(parseNumber(text))).toBe(written);
});

test.each([
  [2 ** 36 + 2 ** -12, "68719476736.000244140625"],
  [2 ** 20 + 2 ** -23, "1048576.00000011920928955078125"],
  [2 ** 20 + 2 ** -24, "1048576.0000000596"],
])("the double %d is written in full only if that takes at most 30 digits", (double, written) => {
  expect(numberText(double)).toBe(written);
});

test.each(["", ".", "1e", "0x10", "1_000", " 1", "NaN", "١"])("%j is no number", (text) => {
  expect(parseNumber(text)).toBeUndefined();
});

test("numbers are equal and ordered by value, whatever their form", () => {
  const ascending = [
    [-Infinity],
    [-2, "-2.0", "-0.2e1"],
    [0, "-0", "0e9"],
    ["0.1", "1e-1"],
    [0.5, "0.50"],
    [9007199254740992n, "9007199254740992"],
    [9007199254740993n],
    ["1e30", `1${"0".repeat(30)}`],
    [Infinity],
  ];
  const ranked = ascending.flatMap((forms, rank) => forms.map((form) => [form, rank]));
  for (const [a, rankOfA] of ranked) {
    for (const [b, rankOfB] of ranked) {
      expect([a, b, compareNumbers(a, b)]).toEqual([a, b, Math.sign(rankOfA - rankOfB)]);
      expect([a, b, numberKey(a) === numberKey(b)]).toEqual([a, b, rankOfA === rankOfB]);
    }
  }
});
