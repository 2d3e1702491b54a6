import { expect, test } from "vitest";
import { checkWithDice } from "../support/random.ts";
import { dataOf } from "../support/values.ts";

function randomPolicy(dice) {
  const sids = ["Read", "Write", "Admin"].filter(() => dice.oneIn(2));
  const statement = (Sid) => ({
    ...(Sid !== undefined && { Sid }),
    Effect: dice.pick(["Allow", "Deny"]),
    [dice.pick(["Action", "NotAction"])]: dice.pick(["s3:*", ["s3:GetObject"], ["s3:PutObject", "s3:GetObject"]]),
    ...(dice.oneIn(2) && {
      Condition: { Bool: { [dice.pick(["aws:SecureTransport", "aws:ViaAWSService"])]: "true" } },
    }),
  });
  const all = [...sids, ...dice.several(2, () => dice.pick([undefined, ""]))].map(statement);
  return { Version: "2012-10-17", Statement: all.length === 1 && dice.oneIn(2) ? all[0] : all };
}

const statementsOf = (policy) => [policy.Statement].flat();

test.each([
  ["deepmerge", (layers, options) => dataOf("deepmerge", layers, options)],
  [
    "merge_json",
    async (layers, options) =>
      JSON.parse(
        await dataOf(
          "merge_json",
          layers.map((one) => JSON.stringify(one)),
          options,
        ),
      ),
  ],
])("under iam_policy, %s blends no statements and loses none without a Sid", (_name, merge) =>
  checkWithDice(1000, async (dice) => {
    const layers = [randomPolicy(dice), ...dice.several(3, () => randomPolicy(dice))];
    const [given, merged] = [layers.flatMap(statementsOf), statementsOf(await merge(layers, { preset: "iam_policy" }))];
    for (const statement of merged) expect(given).toContainEqual(statement);
    for (const statement of given) {
      expect(merged).toContainEqual(statement.Sid ? given.findLast(({ Sid }) => Sid === statement.Sid) : statement);
    }
    const sids = merged.flatMap(({ Sid }) => Sid || []);
    expect(sids).toEqual([...new Set(sids)]);
  }),
);
