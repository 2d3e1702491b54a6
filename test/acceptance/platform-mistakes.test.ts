// The mistakes that people make in YAML files, each made once in the platform example. A message must give the place,
// say what to do, and blame no other file.

import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { hasFunctions } from "../support/cli.ts";
import { examplesIn } from "../support/markdown.ts";
import { filesIn } from "../support/modules.ts";
import { errorsOf, openWorkspace, workspace } from "../support/terraform.ts";

const POLICY = "config/env/prod/policy.yaml";
const ACCOUNT = "config/env/prod/account.yaml";
const SCALE = "config/env/prod/scale.yaml";
const SHOP = "config/teams/shop/services.yaml";
const TEAM = "config/teams/shop/team.yaml";
const SIZES = "config/org/sizes.yaml";
const DEFAULTS = "config/org/defaults.yaml";

/** A title, the file, the text to replace, its replacement, and what the message must hold. */
const MISTAKES = [
  ["a tab", POLICY, "  days", "\tdays", `${POLICY}:2:`, "spaces"],
  ["one space too few", SHOP, "    image: shop-web", "   image: shop-web", `${SHOP}:4:`, "indent"],
  ["one space too many", SHOP, "    tier", "     tier", `${SHOP}:6:`, "indent"],
  ["a missing colon", SHOP, "image: shop-web", "image shop-web", `${SHOP}:4:`, "colon"],
  ["a quote that is never closed", SHOP, '%{domain}"', "%{domain}", `${SHOP}:5:11`, "quote"],
  ["a reference without quotes", SHOP, '"%{..@key}.%{domain}"', "%{domain}", `${SHOP}:5:11`, "quotes"],
  [
    "a merge conflict",
    POLICY,
    "  days: 35\n",
    "<<<<<<< HEAD\n  days: 35\n=======\n  days: 30\n>>>>>>> main\n",
    `${POLICY}:2:1`,
    "merge conflict",
  ],
  [
    "a block that is pasted twice",
    POLICY,
    "security:",
    "backup:\n  enabled: true\nsecurity:",
    `${POLICY}:3:1`,
    "line 1",
    "join",
  ],
  ["a misspelt size", SHOP, "sizes.large", "sizes.lrage", `${SHOP}:3:5`, '"large"'],
  ["a value that starts with !", SHOP, "shop-web:4.2", "!shop-web", `${SHOP}:4:12`, "quotes"],
  ["a missing space in a file of one line", ACCOUNT, 'account_id: "', 'account_id:"', `${ACCOUNT}:1:11`, "space"],
  [
    "a missing space below a key",
    POLICY,
    "days: 35",
    "days:35",
    `${POLICY}:2:7`,
    "space",
    "config/org/backup.yaml:1:1",
  ],
  ["a line in Terraform's syntax", ACCOUNT, "account_id:", "account_id =", `${ACCOUNT}:1:1`, '"key: value"'],
  [
    "false over a block",
    POLICY,
    "backup:\n  days: 35",
    "backup: false",
    `${POLICY}:1:1`,
    "config/org/backup.yaml:1:1",
    '"key: value"',
  ],
  [
    "a block whose lines are commented out",
    POLICY,
    "  days",
    "#  days",
    `${POLICY}:1:1`,
    "remove this line",
    "config/org/backup.yaml:1:1",
  ],
  ["an item without its dash", SCALE, "- name", "  name", `${SCALE}:3:5`, '"- "', `${SHOP}:1:1`],
  ["a string without its dash", POLICY, "- 10.8", "10.8", `${POLICY}:4:3`, '"- "', "config/org/security.yaml:4:3"],
  ["a dash too many", SCALE, "  replicas", "- replicas", `${SCALE}:5:7`, "its dash"],
  ["a misspelt key", SCALE, "replicas", "replicsa", `${SCALE}:5:9`, 'did you mean "replicas"'],
  [
    "a misspelt key in a shared block",
    SIZES,
    "memory_mb: 256",
    "memroy_mb: 256",
    `1 problem:\n  ${SIZES}:4:5`,
    '"memory_mb"',
  ],
  ["a misspelt service", SCALE, "name: web", "name: wbe", `${SCALE}:4:7`, `did you mean the item at ${SHOP}:2:5`],
  [
    "a key at the wrong depth",
    POLICY,
    "  days: 35",
    "  enabled: true\ndays: 35",
    `${POLICY}:3:1`,
    "days is not an allowed key",
  ],
  ["a number that is too small", POLICY, "35", "3", `${POLICY}:2:3`, "at least 7"],
  ["a number with its unit", POLICY, "35", "35d", `${POLICY}:2:3`, "no unit"],
  ["an account without quotes", ACCOUNT, '"222222222222"', "222222222222", `${ACCOUNT}:1:1`, "quotes"],
  ["yes for true", POLICY, "days: 35", "enabled: yes", `${POLICY}:2:3`, "true or false"],
  ["a misspelt word", SHOP, "public", "pubilc", `${SHOP}:6:5`, '"public"'],
  ["a misspelt reference", SHOP, "%{domain}", "%{domian}", `${SHOP}:5:5`, "%{domian}", '"domain"'],
  ["a key without a value", TEAM, " shop@example.com", "", `${TEAM}:1:1`, "nothing is written after it"],
  ["a forgotten key", SHOP, "    image: shop-cart:1.9\n", "", `${SHOP}:8:3`, '"image"'],
  // Each of these makes a reference in the defaults fail, but it is not the defaults that are wrong.
  [
    "a misspelt key that others refer to",
    "config/org/domain.yaml",
    "domain",
    "domian",
    "config/org/domain.yaml:1:1",
    '"domain"',
  ],
  [
    "services as a map",
    "config/teams/data/services.yaml",
    "- name: reports",
    "reports:",
    "config/teams/data/services.yaml:1:1",
    '"- "',
  ],
  ["a dash with nothing after it", SHOP, "  - name: cart", "  -\n  - name: cart", `${SHOP}:8:`],
  ["a name with nothing after it", SHOP, "name: cart", "name:", `${SHOP}:8:5`],
  ["a network that does not exist", SHOP, "edge", "egde", `${SHOP}:7:5`, '"edge"'],
  ["a default network that does not exist", DEFAULTS, "private", "privat", `1 problem:\n  ${DEFAULTS}:9:11`],
  ["a misspelt key above the defaults", DEFAULTS, "services:", "service:", `${DEFAULTS}:5:7`, '"services"'],
  [
    "two services of one name",
    "config/teams/data/services.yaml",
    "0.7",
    "0.7\n  - name: reports\n    image: b",
    "config/teams/data/services.yaml:5:3",
    "its own name",
  ],
  [
    "a text that only looks like a reference",
    SCALE,
    "6",
    `"%{literal('%')}{six}"`,
    `${SCALE}:5:9`,
    "must be an integer",
  ],
  [
    "a team that switches off the organisation's MFA",
    TEAM,
    "\n",
    "\nsecurity:\n  mfa_required: false\n",
    `${TEAM}:2:1: teams.shop.security is not an allowed key`,
  ],
  [
    "a team that writes into another",
    TEAM,
    "\n",
    "\nteams:\n  data:\n    owner: shop@example.com\n",
    `${TEAM}:2:1: teams.shop.teams is not an allowed key`,
  ],
  [
    "a misspelt rule",
    "modules/config/main.tf",
    "security.allowed_cidrs",
    "security.alowed_cidrs",
    "rules[0]",
    '"allowed_cidrs"',
    POLICY,
    "config/org/security.yaml",
  ],
  ["a misspelt keyword", "schemas/team.yaml", "additionalProperties", "additionalproperties", '"additionalProperties"'],
];

const FILES = filesIn(inProject("examples/platform"));

describe.skipIf(!hasFunctions)("in the platform example", () => {
  const messages = [];
  beforeAll(async () => {
    // Each mistake is a module of its own, so that one plan finds them all.
    const modules = MISTAKES.flatMap(([, file, before, after], index) => [
      [`m${index}.tf`, `module "m${index}" { source = "./m${index}" }`],
      ...Object.entries({ ...FILES, [file]: FILES[file].replace(before, after) }).map(([name, text]) => [
        `m${index}/${name}`,
        text,
      ]),
    ]);
    const space = openWorkspace(Object.fromEntries(modules));
    try {
      await space.must("get");
      for (const { detail, range } of errorsOf(await space.run("plan", "-json"))) {
        messages[Number(/^m(\d+)\//.exec(range.filename)[1])] = detail;
      }
    } finally {
      space.remove();
    }
  });

  test.each(MISTAKES)("%s", (title, _file, _before, _after, ...parts) => {
    const message = messages[MISTAKES.findIndex(([one]) => one === title)];
    for (const part of parts) expect(message).toContain(part);
    for (const [named] of message.matchAll(/config\/\S+\.yaml/g)) expect(parts.join()).toContain(named);
  });
});

test.skipIf(!hasFunctions)("the guide's error is the real one, and Terraform does not fold its lines", async () => {
  const guide = readFileSync(inProject("docs/guides/layered-yaml.md"), "utf8");
  const { code, files } = examplesIn(guide).find(({ code }) => code.includes("schema"));
  const prod = files["env/prod.yaml"].replace("days: 35", "days: 3\n  enabeld: false");
  const { stderr } = await workspace({ ...files, "env/prod.yaml": prod, "main.tf": code }).run("plan");
  expect(stderr).toContain(/^```console\n(.*?)\n```/ms.exec(guide)[1]);
});
