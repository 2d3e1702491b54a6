import { expect, test } from "vitest";
import { DYNAMIC, STRING } from "../../src/cty/type.ts";
import { encodeMsgpack } from "../../src/cty/wire/msgpack-encode.ts";
import { Tally } from "../../src/errors/limits.ts";
import { decodeArgument } from "../../src/provider/arguments.ts";
import { toData, toValue, unknown } from "../support/values.ts";

const decode = (data, { position = 0, type = DYNAMIC, tally = new Tally() } = {}) =>
  decodeArgument({ msgpack: encodeMsgpack(toValue(data), DYNAMIC) }, { position, type }, tally);

test("an argument that repeats is decoded once, and counted each time", async () => {
  const tally = new Tally();
  expect(await decode([1, 2], { tally })).toBe(await decode([1, 2], { tally }));
  expect(tally.count).toBe(4);
  expect(toData(await decode([1, 3]))).toEqual([1, 3]);
});

test("the same bytes are read anew under another type", async () => {
  await decode("a");
  await expect(decode("a", { type: STRING })).rejects.toThrow("malformed");
});

test("two arguments never share an unknown", async () => {
  expect(await decode([unknown()])).not.toBe(await decode([unknown()], { position: 1 }));
});

test("a large argument is not kept, and a string may be larger than a list", async () => {
  const text = "x".repeat(2 ** 20);
  expect(await decode(text)).toBe(await decode(text));
  const tally = new Tally();
  for (const large of [[text], text + text]) expect(await decode(large, { tally })).not.toBe(await decode(large));
  expect(tally.count).toBe(1);
});
