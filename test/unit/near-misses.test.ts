import { expect, test } from "vitest";
import { isSlipFor } from "../../src/errors/suggest.ts";
import { gives, refuses } from "../support/tables.ts";
import { errorOf } from "../support/values.ts";

test.each([
  ["prot", "port", true],
  ["bd", "db", true],
  ["port", "ports", true],
  ["PORTS", "port", true],
  ["ports", "hosts", false],
  ["rules", "routes", false],
  ["bd", "mac", false],
  ["rpelicsa", "replicas", true],
  ["replcs", "replicas", true],
  ["rplcas1", "replicas", false],
  [`${"a".repeat(200)}xyz`, `${"a".repeat(200)}uvw`, false],
])("%s for %s is a near miss: %s", (word, name, isNear) => {
  expect([isSlipFor(word, name), isSlipFor(name, word)]).toEqual([isNear, isNear]);
});

const withRule = (path) => [["hosts: [a]", "hosts: [b]"], { rules: [{ path, list_merge_strategy: "union" }] }];
gives("load", [
  ["a rule for ports beside hosts", withRule("**.ports"), { hosts: ["b"] }],
  ["a rule for HOSTS beside hosts", withRule("**.HOSTS"), { hosts: ["b"] }],
]);
refuses("load", [
  ["a rule with two letters swapped", withRule("**.hsots"), '"hosts" has no rule'],
  ["a rule with one capital", withRule("**.Hosts"), '"hosts" has no rule'],
]);

test("only a near miss is offered as a correction", async () => {
  const errorsFor = (key) =>
    Promise.all([
      errorOf("load", [`${key}: 1`], { type: "object({ mac = optional(string) })" }),
      errorOf("load", [`mac: 1\nb: '%{${key}}'`], { variables: {} }),
      errorOf("patch", { mac: 1 }, [{ op: "remove", path: key }]),
    ]);
  for (const error of await errorsFor("bd")) expect(error).not.toContain("mac");
  for (const error of await errorsFor("mca")) expect(error).toContain('"mac"');
});
