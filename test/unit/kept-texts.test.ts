import { expect, test, vi } from "vitest";
import { KEPT_WEIGHT } from "../../src/load/kept-texts.ts";
import { Anchors } from "../../src/text/yaml/anchors.ts";
import { YamlReader } from "../../src/text/yaml/read.ts";
import { many } from "../support/over-limit.ts";
import { checkWithDice } from "../support/random.ts";
import { dataOf, errorOf, outcomeOf, show, toValue, unknown } from "../support/values.ts";

/** The contents of the texts that `work` has read, rather than taken from an earlier call. */
async function readBy(work) {
  const spy = vi.spyOn(YamlReader.prototype, "read");
  await work();
  const contents = spy.mock.calls.map(([{ content }]) => content);
  spy.mockRestore();
  return contents;
}

/** A text that is too heavy to keep makes the next call forget all. */
const HEAVY = `#${" ".repeat(KEPT_WEIGHT * 32)}\n`;

test("only the text that differs is read again, also where the others share anchors", async () => {
  const shared = ["a: &x { n: 1 }", "b: *x"];
  await dataOf("load", [...shared, "c: 1"]);
  const again = async () => expect((await dataOf("load", [...shared, "c: *x"])).c).toEqual({ n: 1 });
  expect(await readBy(again)).toEqual(["c: *x"]);
});

test("a text is read again if its alias now means another value", async () => {
  expect(await dataOf("load", ["a: &y 1", "b: *y"])).toEqual({ a: 1, b: 1 });
  expect(await dataOf("load", ["a: &y 2", "b: *y"])).toEqual({ a: 2, b: 2 });
  expect(await errorOf("load", ["a: 2", "b: *y"])).toContain("has no anchor");
});

test("an alias that has got a second anchor is a slip, although it takes the same one", async () => {
  await dataOf("load", ["a: 1", "b: &z 2", "c: *z"]);
  expect(await errorOf("load", ["a: &z 1", "b: &z 2", "c: *z"])).toContain("could mean two different values");
});

test("the aliases of a kept text still count towards the limit", async () => {
  const aliases = (name, count) => `${name}: [${many(count, () => "*big")}]`;
  const first = [`big: &big [${many(999, () => 0)}]`, aliases("a", 100)];
  await dataOf("load", first);
  expect(await errorOf("load", [...first, aliases("b", 1950)])).toContain("limit of 2,000,000");
});

test("all is forgotten once the bound is passed", async () => {
  await dataOf("load", ["kept: 1", HEAVY]);
  expect(await readBy(() => dataOf("load", ["kept: 1"]))).toEqual(["kept: 1"]);
  expect(await readBy(() => dataOf("load", ["kept: 1"]))).toEqual([]);
});

const TEXTS = [
  "a: &x 1",
  "b: &x { k: 2 }",
  "a: &x { k: &x 3 }",
  "c: *x",
  "c: { <<: *x }\nd: &x [4]\ne: *x",
  "a: 1\na: 2",
  "a: {k:1}",
  "a: !Ref r",
  "l: [!override 1]",
  "l: [!override 2, !override 1]",
  "a: !reset",
  "a:",
  "a: [",
  "a: 5\n---\nb: 6",
  unknown("string"),
];

test("no result or error depends on which texts are kept", async () => {
  const calls = [];
  await checkWithDice(1000, (dice) => {
    const sometimes = (value) => (dice.oneIn(4) ? value : null);
    const texts = dice.several(4, () => dice.pick(TEXTS));
    const names = sometimes(texts.map((_, i) => `${dice.pick(["p", "q"])}/${i}.yaml`));
    const options = {
      names,
      mounts: names && sometimes({ "p/*.yaml": "p", "q/*.yaml": dice.pick(["p", "q"]) }),
      repeated_keys: sometimes("last"),
      tags: sometimes(dice.pick(["wrap", "drop"])),
      patch_directives: sometimes(true),
      list_merge_strategy: sometimes("union"),
    };
    calls.push([dice.pick(["load", "load", "origins"]), [texts, options].map(toValue)]);
  });
  const outcomes = async () => {
    const all = [];
    for (const call of calls) {
      const outcome = await outcomeOf(...call);
      all.push(outcome instanceof Error ? outcome.message : show(outcome));
    }
    return all;
  };
  let withKept = [];
  const readWithKept = await readBy(async () => {
    withKept = await outcomes();
  });
  // No kept text can be taken if its anchors cannot be repeated.
  const never = vi.spyOn(Anchors.prototype, "repeat").mockReturnValue(false);
  const readWithout = await readBy(async () => expect(await outcomes()).toEqual(withKept));
  never.mockRestore();
  expect(readWithout.length - readWithKept.length).toBeGreaterThan(300);
});
