import { expect, test } from "vitest";
import { mapMembers } from "../../src/cty/rebuild.ts";
import { isContainer, isMapping, stepsOf } from "../../src/cty/value.ts";
import { formatPath } from "../../src/errors/trail.ts";
import { checkWithDice } from "../support/random.ts";
import { call, exactly, outcomeOf, show, toValue } from "../support/values.ts";

const STRINGS = ["x", "%{.k}", "%{..k}", "%{.@key}-%{..@key}", "%{k}", "%{.l[-1]}", "%{l[k=x].k}", "%{.a.k}", "%{..b}"];
const SPREADS = ["%{v...}", "%{l...}", "%{..l...}"];
const OPTIONS = toValue({ variables: { v: [1, { k: "y" }] }, missing: "empty" });

/** Data in which a node may stand at many paths, as after aliases or defaults. */
function withSharedNodes(dice) {
  const nodes = dice.several(4, () => toValue(dice.pick(STRINGS))).concat(toValue("y"));
  const node = () => exactly(dice.pick(nodes));
  const list = () => dice.several(3, () => (dice.oneIn(3) ? dice.pick(SPREADS) : node()));
  const map = () => ({ k: dice.pick(["x", "y", "%{.@key}"]), [dice.pick(["a", "b", "%{..k}-"])]: node(), l: list() });
  for (let count = 0; count < 5; count++) nodes.push(toValue(dice.oneIn(4) ? list() : map()));
  return toValue({ k: "top", l: ["first", "%{v...}"], a: node(), b: exactly(nodes.at(-1)), c: [node(), node()] });
}

const writtenOut = (value) => ({ ...mapMembers(value, writtenOut) });
const shown = (outcome) => (outcome instanceof Error ? "an error" : show(outcome));

test("a node at many paths gives what copies of it would", async () => {
  let results = 0;
  await checkWithDice(1500, async (dice) => {
    const data = withSharedNodes(dice);
    const outcome = await outcomeOf("interpolate", [data, OPTIONS]);
    expect(shown(outcome)).toBe(shown(await outcomeOf("interpolate", [writtenOut(data), OPTIONS])));
    if (!(outcome instanceof Error)) results++;
  });
  expect(results).toBeGreaterThan(500);
});

test("a reference finds what the result has at its path", () =>
  checkWithDice(1000, async (dice) => {
    const data = withSharedNodes(dice);
    let found = await outcomeOf("interpolate", [data, OPTIONS]);
    if (found instanceof Error) return;
    const path = [];
    while (isContainer(found) && (path.length === 0 || !dice.oneIn(4))) {
      const members = [...stepsOf(found)];
      if (members.length === 0) break;
      const [step, member] = dice.pick(members);
      path.push(!isMapping(found) && dice.oneIn(2) ? step - members.length : step);
      found = member;
    }
    // It stands first, so that it is followed before anything else has been worked out.
    const probed = { ...data, entries: new Map([["probe", toValue(`%{${formatPath(path)}}`)], ...data.entries]) };
    const result = await call("interpolate", exactly(probed), exactly(OPTIONS));
    expect(show(result.entries.get("probe"))).toBe(show(found));
  }));
