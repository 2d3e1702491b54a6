// What `check` prints for mistakes in the platform example. setups.test.ts has the ways to install and run it.

import { renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { FILES, PASSES, Platform, placesIn } from "../support/platform.ts";

const SHOP = "config/teams/shop/services.yaml";
const DEFAULTS = "config/org/defaults.yaml";

test.each(Object.keys(FILES).filter((name) => name.startsWith("config/")))(
  "a mistake in %s gives one line, with its place",
  async (name) => {
    const lines = await new Platform().write({ [name]: `${FILES[name]}surprise: 1\n` }).problems();
    expect(placesIn(lines)).toEqual([`${name}:${FILES[name].split("\n").length}:1`]);
    expect(lines[0]).toContain("surprise is not an allowed key");
  },
);

describe("a problem stands once", () => {
  test("with its advice, although one environment gave that advice on another line", async () => {
    const platform = new Platform()
      .write({ "config/env/dev/a.yaml": "a:\n\tb: 1\n", "config/org/a.yaml": "a:\n\tb: 1\n" })
      .edit(SHOP, "shop-web:4.2", "!shop-web");
    expect(await platform.problems()).toEqual([
      "config/env/dev/a.yaml:2:1: a tab is used as indentation",
      "config/org/a.yaml:2:1: a tab is used as indentation; use spaces",
      `${SHOP}:4:12: YAML reads a value that starts with ! as a custom tag; put the value in quotes`,
    ]);
    // Here only dev has an earlier line that takes the advice.
    const other = new Platform()
      .write({ "config/env/prod/a.yaml": "domain: example.com\n", "config/teams/shop/a.yaml": "" })
      .edit("config/org/domain.yaml", '"%{env}.example.com"', "1")
      .edit(DEFAULTS, "%{domain}", "example.com")
      .edit(SHOP, "shop-cart:1.9", "1.9");
    expect(await other.problems()).toEqual([
      "config/org/domain.yaml:1:1: domain must be a string, not a number; put it in quotes (in dev)",
      `${SHOP}:10:5: teams.shop.services[1].image must be a string, not a number; put it in quotes`,
    ]);
  });

  test("although the environments meet it at different paths, and allow different names", async () => {
    const prod = [
      "networks: { backup: { cidr: 10.9.0.0/20 } }",
      "teams: { data: { services: [{ name: reports, network: backup }] } }",
    ];
    const platform = new Platform()
      .write({ "config/env/prod/a.yaml": prod.join("\n") })
      .edit(DEFAULTS, "private", "privat");
    expect(placesIn(await platform.problems())).toEqual([`${DEFAULTS}:9:11`]);
  });

  test("although prod, which adds to the map that lacks a key, would blame its own file", async () => {
    expect(await new Platform().edit(SHOP, "    image: shop-web:4.2\n", "").problems()).toEqual([
      expect.stringMatching(/^config\/teams\/shop\/services.yaml:2:3: .* lacks the required key "image"[^()]*$/),
    ]);
  });

  test("but two problems at one place are two, and one environment's do not hide another's", async () => {
    const platform = new Platform()
      .write({ "config/teams/New/team.yaml": "owner: new@example.com\n" })
      .edit("config/env/dev/account.yaml", "  enabled", "\tenabled");
    const lines = await platform.problems();
    expect(placesIn(lines)).toEqual([
      "config/env/dev/account.yaml:3:1",
      ...Array(2).fill("config/teams/New/team.yaml:1:1"),
    ]);
    expect(lines.join("\n")).toMatch(/small letter/);
    expect(lines.join("\n")).toMatch(/"services"/);
  });
});

describe("nothing passes in silence:", () => {
  test("a network that only another environment has", async () => {
    const platform = new Platform().write({ "config/env/dev/a.yaml": "networks: { lab: { cidr: 10.9.0.0/20 } }" });
    expect(await platform.edit(SHOP, "edge", "lab").problems()).toEqual([
      `${SHOP}:7:5: teams.shop.services[0].network must be one of "edge", "private" (in prod)`,
    ]);
  });

  test("two services of one name, whether or not an environment changes that service", async () => {
    expect(placesIn(await new Platform().edit(SHOP, "name: cart", "name: web").problems())).toEqual([`${SHOP}:8:3`]);
  });

  test("a file in the wrong place, or with the wrong ending", async () => {
    const names = [
      "config/env/dev/more/a.yaml",
      "config/env/prod.yaml",
      "config/env/prod/a.yml",
      "config/org/.a.yml",
      "config/org/a.YAML",
      "config/team/a/team.yaml",
      "config/teams/a.yaml",
      "config/teams/shop/more",
      "config/top.yaml",
    ];
    const platform = new Platform().write(Object.fromEntries(names.map((name) => [name, ""])));
    expect(placesIn(await platform.problems())).toEqual(names.map((name) => `${name}:1:1`));
  });

  test("a new environment, a hidden one, a misspelt one and one that is gone", async () => {
    const account = FILES["config/env/prod/account.yaml"];
    const added = new Platform().write({
      "config/env/.old/account.yaml": `${account}backup: { days: 1 }`,
      "config/env/prdo/account.yaml": account,
      "config/env/prod-eu/policy.yaml": "backup: { days: 8 }",
      "config/env/production/account.yaml": account,
      'config/env/q"a ${x}/account.yaml': `${account}backup: { days: 1 }`,
    });
    expect(await added.problems()).toEqual([
      "config/env/.old/account.yaml:2:11: backup.days must be at least 7",
      expect.stringContaining('config/env/prdo/account.yaml:1:1: the folder "prdo" looks like a slip for "prod"'),
      expect.stringMatching(/^config\/env\/prod-eu\/policy.yaml:1:1: .*"account_id"/),
      expect.stringContaining('config/env/production/account.yaml:1:1: the folder "production" looks like a slip'),
      'config/env/q"a ${x}/account.yaml:2:11: backup.days must be at least 7',
    ]);
    const renamed = new Platform();
    renameSync(join(renamed.dir, "config/env/prod"), join(renamed.dir, "config/env/live"));
    expect(placesIn(await renamed.problems())).toEqual(["config/env/prod:1:1"]);
    expect(placesIn(await renamed.remove("config").problems())).toEqual(["config/env/dev:1:1", "config/env/prod:1:1"]);
  });

  test("a file that is not UTF-8, or has a line break in its name", async () => {
    const platform = new Platform().write({
      "config/org/a\n  config.yaml": "",
      "config/teams/shop/latin.yaml": Buffer.from("# caf\xe9\n", "latin1"),
    });
    expect(await platform.problems()).toEqual([
      expect.stringMatching(/^config\/org\/a\? {2}config.yaml:1:1: .*rename it$/),
      expect.stringMatching(/^config\/teams\/shop\/latin.yaml:1:1: .*UTF-8/),
    ]);
  });

  test("a team's folder that is a link", async () => {
    const platform = new Platform().write({ "elsewhere/team.yaml": "owner: nobody\nservices: []\n" });
    symlinkSync("../../elsewhere", join(platform.dir, "config/teams/linked"));
    expect(placesIn(await platform.problems())).toEqual(["config/teams/linked/team.yaml:1:1"]);
  });

  test("more than twenty problems", async () => {
    const keys = Array.from({ length: 25 }, (_, index) => `key${index}: 1\n`);
    const lines = await new Platform().write({ "config/org/a.yaml": keys.join("") }).problems();
    expect(placesIn(lines)).toEqual([
      ...keys.slice(0, 20).map((_, index) => `config/org/a.yaml:${index + 1}:1`),
      "config/org/a.yaml:20:1",
    ]);
    expect(lines.at(-1)).toContain("there are more problems");
  });

  test("aliases that pass the limit on growth", async () => {
    const lines = Array.from({ length: 9 }, (_, i) => `a${i}: &a${i} [${Array(10).fill(i ? `*a${i - 1}` : 1)}]\n`);
    expect(await new Platform().write({ "config/org/a.yaml": lines.join("") }).problems()).toEqual([
      expect.stringMatching(/^config\/org\/a.yaml:\d+:\d+: expanding the aliases/),
    ]);
  });

  test("an error that has no place in config/", async () => {
    const platform = new Platform().edit("schemas/team.yaml", "additionalProperties", "additionalproperties");
    expect(await platform.problems()).toEqual([
      expect.stringMatching(/^modules\/config\/main.tf:\d+:\d+: .*"team.yaml".*line 5.*"additionalProperties"/),
    ]);
  });

  test("a host that fails without a diagnostic", async () => {
    const platform = new Platform();
    const host = `#!/bin/sh\n[ "$2" != plan ] || { echo "out of memory"; exit 9; }\nexec "${platform.env.TERRAFORM}" "$@"\n`;
    platform.write({ host }).env.TERRAFORM = "./host";
    await platform.run("chmod", ["+x", "host"]);
    expect(await platform.problems()).toEqual(["modules/config/main.tf:1:1: the plan failed: out of memory"]);
  });

  test("an argument, which would seem to pick a file", async () => {
    expect(await new Platform().run("./check", [SHOP])).toMatchObject({ status: 2, stdout: "" });
  });
});

test("notes, backups, hidden files, empty files, odd names and a new environment pass", async () => {
  const platform = new Platform().write({
    "config/README.md": "a: [",
    "config/org/backup.yaml~": "a: [",
    "config/teams/.DS_Store": Buffer.from([0xff, 0]),
    "config/teams/shop/empty.yaml": "# Nothing yet.\n",
    'config/org/it\'s "100%" ::so.yaml': "backup: { enabled: true }\n",
    "config/env/staging/account.yaml": 'account_id: "333333333333"\n',
  });
  expect(await platform.run("./check")).toEqual(PASSES);
});
