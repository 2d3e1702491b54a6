// `changes` of the platform example, in a real repository.

import { expect, test } from "vitest";
import { openTofu } from "../support/opentofu.ts";
import { FILES, Platform } from "../support/platform.ts";

const SHOP = "config/teams/shop/services.yaml";
const printing = (...lines) => ({ status: 0, stdout: lines.map((line) => `${line}\n`).join(""), stderr: "" });

test("a change to org/ shows in each environment that it reaches, and staged work stays as it is", async () => {
  const platform = new Platform("infra/platform").commit().edit("config/org/backup.yaml", "7", "8");
  platform.git("add", "--all");
  platform.edit("config/org/sizes.yaml", "2048", "4096");
  const status = platform.git("status", "--porcelain", "--ignored");
  expect(await platform.run("infra/platform/changes", [], platform.top)).toEqual(
    printing(
      "dev: ~ backup.days: 7 -> 8",
      "dev: ~ sizes.large.memory_mb: 2048 -> 4096",
      "dev: ~ teams.shop.services.web.memory_mb: 2048 -> 4096",
      "prod: ~ sizes.large.memory_mb: 2048 -> 4096",
      "prod: ~ teams.shop.services.web.memory_mb: 2048 -> 4096",
    ),
  );
  expect(platform.git("status", "--porcelain", "--ignored")).toBe(status);
});

test("on OpenTofu, a service that comes or goes is one line, wherever it stands in its list", async () => {
  const platform = new Platform().commit();
  platform.env.TERRAFORM = openTofu();
  platform.edit(SHOP, "services:\n", "services:\n  - { name: mail, image: mail:1, host: mail }\n");
  platform.write({ "config/teams/data/services.yaml": "services: []\n" }).commit();
  const mail = '{"host":"mail","image":"mail:1","name":"mail","network":"private","replicas":1,"tier":"internal"}';
  const lines = ["- teams.data.services.reports", `+ teams.shop.services.mail = ${mail}`];
  expect(await platform.run("./changes", ["HEAD^"])).toEqual(
    printing(...["dev", "prod"].flatMap((env) => lines.map((line) => `${env}: ${line}`))),
  );
});

test("a changed rule shows, and so does an environment that comes or goes", async () => {
  const account = FILES["config/env/prod/account.yaml"];
  const platform = new Platform().write({ "config/env/old/account.yaml": account }).commit();
  platform.remove("config/env/old").write({ "config/env/new/account.yaml": account });
  platform.edit("modules/config/main.tf", '"union"', '"replace"');
  expect(await platform.run("./changes")).toEqual(
    printing(
      "new: + the whole environment",
      "old: - the whole environment",
      'prod: ~ security.allowed_cidrs: ["10.0.0.0/16","10.8.0.0/16"] -> ["10.8.0.0/16"]',
    ),
  );
});

test("comments and the order of services change nothing", async () => {
  const [head, web, cart] = FILES[SHOP].split(/^(?= {2}- )/m);
  const platform = new Platform().commit().write({ [SHOP]: `# The shop.\n${head}${cart}${web}` });
  expect(await platform.run("./changes")).toEqual({ status: 0, stdout: "", stderr: "No environment changes.\n" });
});

test("all is new against a revision from before the folder", async () => {
  const platform = new Platform("platform");
  platform.git("init");
  platform.git("commit", "--allow-empty", "--message=Start");
  expect(await platform.run("./changes")).toEqual(
    printing("dev: + the whole environment", "prod: + the whole environment"),
  );
});

test("a mistake on either side fails, and says on which", async () => {
  const platform = new Platform().edit("config/org/backup.yaml", "true", "1").commit();
  const line = "config/org/backup.yaml:2:3: backup.enabled must be a boolean, not a number (in prod)";
  expect(await platform.run("./changes")).toEqual({ ...printing(line), status: 1 });
  expect(await platform.write(FILES).run("./changes")).toEqual({
    ...printing(`${line} (in the revision, not in your files)`),
    status: 1,
  });
});

test("it needs a repository and a revision", async () => {
  const failing = (words) => ({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
  const platform = new Platform();
  expect(await platform.run("./changes")).toEqual(failing("repository"));
  expect(await platform.commit().run("./changes", ["mian"])).toEqual(failing('no revision "mian"'));
  expect(await platform.run("./changes", ["--help"])).toEqual(failing("Usage"));
});
