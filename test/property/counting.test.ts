// A count that is made ahead must agree with the one that the reading makes, or a call under the limit would be refused.

import { expect, test } from "vitest";
import { stringify } from "yaml";
import { DYNAMIC } from "../../src/cty/type.ts";
import { countJsonValues, readJsonText } from "../../src/cty/wire/json-text.ts";
import { countMembers } from "../../src/cty/wire/msgpack-count.ts";
import { decodeMsgpack } from "../../src/cty/wire/msgpack-decode.ts";
import { encodeMsgpack } from "../../src/cty/wire/msgpack-encode.ts";
import { Tally } from "../../src/errors/limits.ts";
import { YamlReader } from "../../src/text/yaml/read.ts";
import { many, wide } from "../support/over-limit.ts";
import { checkWithDice, POOL, randomValue } from "../support/random.ts";
import { exactly, present, toData, toValue, unknown } from "../support/values.ts";

const ALL_SIZES = {
  keys: [...POOL.keys, "a: [b,", "é".repeat(20)],
  strings: ["", "{,}", "é".repeat(20), "é".repeat(200), "é".repeat(40_000)],
  numbers: [0, -1, 200, -100, 40_000, -200, 2 ** 20, -(2 ** 20), 2 ** 40, -(2 ** 40), 0.5],
};

test("in MessagePack", () =>
  checkWithDice(300, (dice) => {
    const other = dice.pick([
      unknown(),
      present("string", { prefix: "é".repeat(dice.below(200)) }),
      wide(20),
      many(20, String),
    ]);
    const bytes = encodeMsgpack(toValue([other, exactly(randomValue(dice, 3, ALL_SIZES)), other]), DYNAMIC);
    const tally = new Tally();
    decodeMsgpack(bytes, DYNAMIC, tally);
    expect(countMembers(bytes)).toBe(tally.count);
  }));

test("in JSON and YAML", () =>
  checkWithDice(200, (dice) => {
    const data = toData(randomValue(dice, 3, { ...ALL_SIZES, strings: ["", "{,}", '"a": 1'] }));
    const json = `// a, b\n${JSON.stringify(data, null, dice.below(2))} /* [c] */ `;
    const tally = new Tally();
    readJsonText(json, { name: "", tally, lenient: true, fail: expect.unreachable });
    expect(countJsonValues(json)).toBe(tally.count);

    const content = `${stringify(data)}---\na: &a {b: 1}\nc: {<<: *a, d}`;
    const reader = new YamlReader({ repeated_keys: "error" });
    reader.read({ name: "", content });
    expect(reader.count(content)).toBe(reader.tally.count);
  }));
