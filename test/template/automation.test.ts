// The platform example's hook under the real pre-commit, and its workflow, whose steps run here as a runner runs them.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { inProject } from "../../scripts/paths.ts";
import { condaPackage } from "../../scripts/release/download.ts";
import { FILES, Platform, TEMPLATE } from "../support/platform.ts";

const WORKFLOW = ".github/workflows/config.yml";
const SILENT = { status: 0, stdout: "", stderr: "" };

function vendored(folder) {
  const platform = new Platform(folder).offline();
  platform.install("--dir", "terraform.d/plugins");
  return platform.commit();
}

test("the hook lets a good commit through with no network, and stops one that only deletes a needed file", async () => {
  const platform = vendored();
  expect(await platform.run("pre-commit", ["install"])).toMatchObject({ status: 0 });
  platform.git("config", "user.name", "Test");
  platform.git("config", "user.email", "test@example.com");
  const commit = () => platform.run("git", ["commit", "--all", "--message=Change the files"]);

  platform.edit("config/org/backup.yaml", "7", "8");
  expect(await commit()).toMatchObject({ status: 0, stderr: expect.stringContaining("Passed") });
  expect(platform.git("status", "--porcelain", "--ignored")).toBe("");

  platform.remove("config/teams/shop/team.yaml");
  expect(await commit()).toMatchObject({ status: 1, stderr: expect.stringMatching(/^config\/.*:\d+:\d+: .*"owner"/m) });
});

test("shellcheck finds nothing in the commands", () => {
  const args = ["--external-sources", "check", "changes", "tools/common.sh"];
  expect(spawnSync("shellcheck", args, { cwd: TEMPLATE, encoding: "utf8" })).toMatchObject(SILENT);
});

describe("the workflow", () => {
  const { on, permissions, jobs } = parse(FILES[WORKFLOW]);
  const [check, changes] = jobs.check.steps.filter(({ run }) => run);

  function runStep(platform, { run, env }) {
    Object.assign(platform.env, env, {
      GITHUB_WORKSPACE: platform.top,
      GITHUB_STEP_SUMMARY: join(platform.home, "summary"),
    });
    return platform.run("bash", ["-e", "-o", "pipefail", "-c", run]);
  }

  /** Reads a line as a runner does: the properties end at the next "::", and commas part them. */
  function commandIn(line) {
    const [, name, properties, message] = /^::(\w+) (.*?)::(.*)$/.exec(line);
    const pairs = properties.split(",").map((pair) => /^(\w+)=(.*)$/.exec(pair).slice(1).map(decodeURIComponent));
    return { name, ...Object.fromEntries(pairs), message: decodeURIComponent(message) };
  }

  test("passes actionlint", () => {
    const actionlint = join(condaPackage({ name: "actionlint", version: "1.7.12" }), "bin/actionlint");
    expect(spawnSync(actionlint, ["-no-color", join(TEMPLATE, WORKFLOW)], { encoding: "utf8" })).toMatchObject(SILENT);
  });

  test("only reads, keeps no token, and uses the same commits of its actions as the project", () => {
    expect([on, permissions, jobs.check.permissions]).toEqual([{ pull_request: null }, {}, { contents: "read" }]);
    expect(jobs.check.steps[0].with["persist-credentials"]).toBe(false);
    expect(FILES[WORKFLOW]).not.toContain("${{");
    const folder = inProject(".github/workflows");
    const ours = readdirSync(folder).flatMap((name) => readFileSync(join(folder, name), "utf8").match(/uses: .*/g));
    expect(ours).toEqual(expect.arrayContaining(FILES[WORKFLOW].match(/uses: .*/g)));
  });

  test("makes one annotation of each line of check, in which names and keys stay text", async () => {
    const name = 'config/teams/shop/a,line=9::b "c" %0A ##[group].yaml';
    const platform = vendored("infra").write({
      [name]: '# Two keys.\n"x\\n::warning::y": 1\n"%0A::warning::z\\r": 2\n',
    });
    const lines = await platform.problems();
    const { status, stdout, stderr } = await runStep(platform, check);
    expect([status, stderr]).toEqual([1, ""]);
    expect(
      stdout
        .trimEnd()
        .split(/[\r\n]/)
        .map(commandIn),
    ).toEqual([
      { name: "error", file: `infra/${name}`, line: "2", col: "1", message: lines[0] },
      { name: "error", file: `infra/${name}`, line: "3", col: "1", message: lines[1] },
    ]);
  });

  test("starts no command with a line break in the name of a file or an environment", async () => {
    const platform = vendored().write({
      "config/org/a\n::warning::b.yaml": "",
      "config/env/c\r\n::warning::d/e.yaml": "",
    });
    const { stdout, stderr } = await runStep(platform, check);
    expect([
      stdout
        .trimEnd()
        .split(/[\r\n]/)
        .map(commandIn),
      stderr,
    ]).toMatchObject([
      [
        { name: "error", file: "config/env/c??::warning::d/e.yaml" },
        { name: "error", file: "config/org/a?::warning::b.yaml" },
      ],
      "",
    ]);
  });

  test("passes good files, and puts their changes into the summary as code, and not into the log", async () => {
    const platform = vendored().edit(
      "config/env/prod/scale.yaml",
      "replicas: 6",
      'replicas: 6\n        image: "a\\n::warning::b"',
    );
    platform.commit();
    expect([await runStep(platform, check), await runStep(platform, changes)]).toEqual([SILENT, SILENT]);
    expect(readFileSync(platform.env.GITHUB_STEP_SUMMARY, "utf8").split("\n").slice(1)).toEqual([
      "",
      '    prod: ~ teams.shop.services.web.image: "shop-web:4.2" -> "a\\n::warning::b"',
      "",
    ]);
  });
});
