// GitHub's workflows cannot be run from a checkout, so these tests hold them to what can be read from them.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { inProject } from "../../scripts/paths.ts";
import { condaPackage } from "../../scripts/release/download.ts";
import { PLATFORMS } from "../../scripts/release/platforms.ts";
import { scratch } from "../support/scratch.ts";

const FOLDER = inProject(".github/workflows");
const FILES = readdirSync(FOLDER);
const textOf = (file) => readFileSync(join(FOLDER, file), "utf8");
const JOBS = FILES.flatMap((file) =>
  Object.entries(parse(textOf(file)).jobs).map(([id, job]) => ({ ...job, title: `${file} ${id}` })),
);
const actionsOf = ({ steps }) => steps.flatMap(({ uses }) => uses?.split("@")[0] ?? []);

test("actionlint finds nothing, though it does find a mistake in an expression or a script", () => {
  const actionlint = join(condaPackage({ name: "actionlint", version: "1.7.12" }), "bin/actionlint");
  const lint = (...files) => spawnSync(actionlint, ["-no-color", ...files], { encoding: "utf8" });
  expect(lint(...FILES.map((file) => join(FOLDER, file)))).toMatchObject({ stdout: "", stderr: "", status: 0 });
  const wrong = join(scratch(), "wrong.yml");
  writeFileSync(wrong, textOf("release.yml").replace("github.ref_name", "github.tag").replace('"$PWD"', "$PWD"));
  expect(lint(wrong).stdout).toMatch(/"tag" is not defined.*shellcheck/s);
});

describe.each(FILES)("%s", (file) => {
  test("pins each action to a commit, with its version beside it", () => {
    const { jobs } = parse(textOf(file));
    const used = Object.values(jobs).flatMap((job) => [job, ...(job.steps ?? [])].flatMap(({ uses }) => uses ?? []));
    expect(used.length).toBeGreaterThan(0);
    for (const action of used) expect(action).toMatch(/^[\w-]+\/[\w/-]+@[0-9a-f]{40}$/);
    for (const line of textOf(file).match(/uses:.*/g)) expect(line).toMatch(/ # v\d+\.\d+\.\d+$/);
  });

  test("grants nothing by default, and has no trigger that gives a stranger's change a token that can write", () => {
    const { permissions, on } = parse(textOf(file));
    expect(permissions).toEqual({});
    expect(["push", "pull_request", "schedule", "workflow_dispatch"]).toEqual(expect.arrayContaining(Object.keys(on)));
  });
});

describe.each(JOBS)("$title", (job) => {
  test("states its permissions, and only reads unless it attests or publishes", () => {
    const writers = {
      "release.yml attest": { "id-token": "write", attestations: "write" },
      "release.yml publish": { contents: "write" },
    };
    expect(job.permissions).toEqual(writers[job.title] ?? { contents: "read" });
    expect(JSON.stringify(job).includes("secrets.")).toBe(job.title === "release.yml publish");
  });

  test("leaves no token in the checkout, and puts no expression into a script", () => {
    for (const step of job.steps) {
      if (step.uses?.startsWith("actions/checkout@")) expect(step.with["persist-credentials"]).toBe(false);
      expect(step.run ?? "").not.toContain("${{");
    }
  });
});

const runsTests = ({ run = "" }) => /\.ci\/run|make test|search\.sh/.test(run);

test.each(JOBS.filter(({ steps }) => steps.some(runsTests)))(
  "$title has micromamba before it runs the tests",
  ({ steps }) => {
    expect(actionsOf({ steps: steps.slice(0, steps.findIndex(runsTests)) })).toContain("mamba-org/setup-micromamba");
  },
);

describe("a release", () => {
  const { jobs } = parse(textOf("release.yml"));
  const before = (id) => [jobs[id].needs ?? []].flat().flatMap((other) => [other, ...before(other)]);

  test("is published only after every other job", () => {
    expect(new Set(["publish", ...before("publish")])).toEqual(new Set(Object.keys(jobs)));
    expect(JSON.stringify(jobs)).not.toMatch(/"(?:if|continue-on-error)":/);
  });

  test("is audited, and built with its tag, so that the version and the namespace are checked", () => {
    const commands = jobs.build.steps.filter(({ run }) => run);
    expect(commands).toEqual([{ run: "make audit" }, { run: "make release", env: { TAG: "${{ github.ref_name }}" } }]);
  });

  test("is built, attested and signed with GitHub's own actions alone", () => {
    const actions = [jobs.build, jobs.attest, jobs.publish].flatMap(actionsOf);
    expect(actions).toContain("actions/attest");
    expect(actions.filter((action) => !action.startsWith("actions/"))).toEqual([]);
  });

  test("is run on every platform that it is built for", () => {
    expect(jobs.run.strategy.matrix.include.map(({ platform }) => platform)).toEqual(PLATFORMS.map(({ name }) => name));
  });
});

test("Dependabot updates the actions, and every folder that has a lock file", () => {
  const { updates } = parse(readFileSync(inProject(".github/dependabot.yml"), "utf8"));
  const of = (ecosystem) => updates.find((one) => one["package-ecosystem"] === ecosystem);
  const locks = spawnSync("git", ["ls-files", "*package-lock.json"], { cwd: inProject("."), encoding: "utf8" }).stdout;
  const folders = locks
    .trim()
    .split("\n")
    .map((file) => join("/", file, ".."));
  expect(of("npm").directories.toSorted()).toEqual(folders.sort());
  expect(of("github-actions").directory).toBe("/");
});

describe("the nightly search", () => {
  /** With a `make` that only says how it was called, and fails. */
  function search(env) {
    const folder = scratch();
    writeFileSync(join(folder, "make"), '#!/bin/sh\necho "ran $SEED $EFFORT $*"\nexit 3\n', { mode: 0o755 });
    const options = { env: { PATH: `${folder}:${process.env.PATH}`, ...env }, encoding: "utf8" };
    return spawnSync(inProject(".github/search.sh"), options);
  }

  test("takes a new seed each time, says how to repeat it, and fails if the tests do", () => {
    const seeds = [search({ SEED: "" }), search({})].map(({ stdout, status }) => {
      expect(status).toBe(3);
      return /^To repeat this run: SEED=(\d+) EFFORT=20 make test .*\nran \1 20 test ONLY=test\/property/.exec(
        stdout,
      )[1];
    });
    expect(seeds[0]).not.toBe(seeds[1]);
  });

  test("takes a given seed, if it is a number", () => {
    expect(search({ SEED: "7" }).stdout).toContain("ran 7 20");
    expect(search({ SEED: "seven" })).toMatchObject({ status: 2, stdout: "" });
  });
});
