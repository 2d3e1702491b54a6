// The steps of load share a process, with its sandbox and its caches. So this combines all their options at random.
import { expect, test } from "vitest";
import { startProvider } from "../support/host.ts";
import { checkWithDice } from "../support/random.ts";
import { randomSchema } from "../support/random-schemas.ts";
import { wildTree } from "../support/random-trees.ts";
import { show } from "../support/values.ts";

const RESOLVERS = [
  "(earlier, later) => later",
  "(earlier, later) => { RegExp.prototype.test = () => false; return [earlier, later]; }",
  "() => (globalThis.calls = (globalThis.calls ?? 0) + 1)",
  "() => { throw new Error('no'); }",
  "function again() { return again() + 1; }",
  "not a function",
];
/** One for each engine: the runtime's, Go's and the sandbox's. */
const PATTERNS = ["^[x-z]+$", "(?i)^X\\z", "^(?!-)(x+)+\\1?(?<!-)$"];
const BROKEN_SCHEMAS = ["type: 6", "{ $ref: nowhere }", "additionalproperties: false"];

function randomCall(dice) {
  const [layers, tree] = wildTree(dice);
  const rules = dice.several(2, () => ({
    path: dice.pick(["*.a", "*.b", "**.l"]),
    ...dice.pick([
      { resolver: dice.pick(RESOLVERS) },
      { resolver: RESOLVERS[0] },
      { embedded: "yaml" },
      { as_list: true },
    ]),
  }));
  const ofStrings = { additionalProperties: { properties: { b: { pattern: dice.pick(PATTERNS) } } } };
  const schema = dice.pick([ofStrings, ofStrings, ofStrings, randomSchema(dice, 2), dice.pick(BROKEN_SCHEMAS)]);
  if (dice.oneIn(8)) return ["validate", { p: { b: "x" } }, schema, { strict: true }];
  const checks = { schema, apply_defaults: dice.oneIn(2), type: dice.pick([null, null, "any", "map(any)"]) };
  return [dice.oneIn(5) ? "origins" : "load", layers, { ...tree, rules, ...checks }];
}

test("each call ends, and its reply does not depend on the calls before it", async () => {
  const calls = [];
  await checkWithDice(400, (dice) => calls.push(randomCall(dice)));
  const replyOf = async ({ call }, one) => {
    const { value, error } = await call(...one);
    return error ? `${error.functionArgument}: ${error.text}` : show(value);
  };

  const [first, second] = [await startProvider(), await startProvider()];
  const inOrder = [];
  for (const one of calls) inOrder.push(await replyOf(first, one));
  const backwardsAtOnce = await Promise.all(calls.toReversed().map((one) => replyOf(second, one)));

  expect(backwardsAtOnce.toReversed()).toEqual(inOrder);
  // The first of each pair finds its texts kept from before, and the second its whole reply.
  const inPairs = await Promise.all(calls.slice(0, 100).flatMap((one) => [replyOf(first, one), replyOf(first, one)]));
  expect(inPairs).toEqual(inOrder.slice(0, 100).flatMap((reply) => [reply, reply]));
  expect(inOrder.filter((reply) => reply.includes("a bug in it"))).toEqual([]);
  const needsSandboxTwice = (index) => /resolver.*\(\?!/.test(JSON.stringify(calls[index]));
  const reachedPattern = inOrder.filter((reply, index) => needsSandboxTwice(index) && reply.includes("must match"));
  expect(reachedPattern.length).toBeGreaterThan(1);
});
