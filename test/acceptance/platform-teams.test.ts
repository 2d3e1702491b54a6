// In the platform example, nothing that a team does in its own folder changes another team or the organisation.

import { beforeAll, describe, expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { hasFunctions } from "../support/cli.ts";
import { applyModules, filesIn } from "../support/modules.ts";

const FILES = filesIn(inProject("examples/platform"));

const COPIED = {
  ...FILES,
  "config/teams/store/team.yaml": FILES["config/teams/shop/team.yaml"],
  "config/teams/store/services.yaml": FILES["config/teams/shop/services.yaml"].replace("shop-web", "store-web"),
};

// The schemas refuse these keys in a team's file. They are off here, to show that the mounts alone are enough.
const OVERREACHING = {
  ...FILES,
  "schemas/settings.yaml": "{}",
  "schemas/whole.yaml": "{}",
  "config/teams/shop/zz.yaml": [
    "security: { mfa_required: false, allowed_cidrs: [0.0.0.0/0] }",
    "sizes: { small: { replicas: 9 } }",
    "defaults: { teams: { '*': { services: { '*': { replicas: 9 } } } } }",
    "teams: { data: { services: [{ name: reports, image: taken }] } }",
  ].join("\n"),
};

describe.skipIf(!hasFunctions)("in the platform example", () => {
  let [copied, overreaching] = [];
  beforeAll(async () => {
    [copied, overreaching] = (await applyModules([COPIED, OVERREACHING])).outputs;
  });

  test("a copy of teams/shop in teams/store is a team of its own, and leaves the shop as it was", () => {
    const lines = copied.split("\n");
    expect(lines.filter((line) => line.includes("store"))).toEqual([
      '  "store/cart" = "1 of shop-cart:1.9 at cart.store.prod.example.com"',
      '  "store/web" = "2 of store-web:4.2 at store.prod.example.com"',
    ]);
    expect(lines.filter((line) => !line.includes("store")).join("\n")).toBe(FILES["expected.txt"]);
  });

  test("a team's file cannot switch off the organisation's MFA, or reach anything else outside the team", () => {
    expect(overreaching).toContain("mfa_required = true");
    expect(overreaching).toBe(FILES["expected.txt"]);
  });

  test("no file has an anchor", () => {
    const texts = Object.entries(FILES).flatMap(([name, text]) => (name.startsWith("config/") ? [text] : []));
    expect(texts.join("\n")).not.toMatch(/\s[&*]\w/);
  });
});
