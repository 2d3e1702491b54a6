// What a maintainer does before the first release, and what stops a release until then.

import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inProject } from "../../scripts/paths.ts";
import { checkTag } from "../../scripts/release/tag.ts";
import { PROGRAM, VERSION } from "../../src/program.ts";
import { copyOfProject, run } from "./checkout.ts";

const TAG = `v${VERSION}`;

test("a tag needs the version, a namespace, and the repository of that namespace", () => {
  expect(() => checkTag(TAG, "Example", `example/${PROGRAM}`)).not.toThrow();
  expect(() => checkTag(TAG, "example", undefined)).not.toThrow();
  expect(() => checkTag(VERSION, "example", undefined)).toThrow("but package.json has version");
  expect(() => checkTag(TAG, undefined, `example/${PROGRAM}`)).toThrow("make namespace");
  expect(() => checkTag(TAG, "example", `fork/${PROGRAM}`)).toThrow(`this repository is fork/${PROGRAM}`);
});

test("no tag is built until `make namespace`, which gives everything the new address", { timeout: 600_000 }, () => {
  const folder = copyOfProject();
  const read = (name) => readFileSync(join(folder, name), "utf8");
  run(folder, "cp", "-a", inProject("node_modules"), ".");
  const make = (...args) => run(folder, "make", "--assume-old=node_modules/.package-lock.json", ...args);
  run(folder, "npm", "pkg", "delete", "config.namespace");

  expect(() => make("release", `TAG=${TAG}`)).toThrow("still has its local address");
  expect(existsSync(join(folder, "dist"))).toBe(false);
  for (const name of ["", "local", "a/b"]) {
    expect(() => make("--assume-old=build", "namespace", `NAME=${name}`)).toThrow("Give the GitHub user");
  }

  const downloaded = "examples/demo/.terraform/modules/other";
  mkdirSync(join(folder, downloaded), { recursive: true });
  writeFileSync(join(folder, downloaded, "versions.tf"), 'deepmerge = { source = "other/deepmerge" }');
  make("--assume-old=build", "namespace", "NAME=example-org");
  expect(read(`${downloaded}/versions.tf`)).toContain("other/deepmerge");
  run(folder, "rm", "-r", "examples/demo/.terraform");

  const examples = readdirSync(join(folder, "examples"), { recursive: true }).filter((name) => name.endsWith(".tf"));
  const sources = examples.flatMap((name) => read(`examples/${name}`).match(/"[^"\s]+\/deepmerge"/g) ?? []);
  expect(new Set(sources)).toEqual(new Set(['"example-org/deepmerge"']));

  const [opening] = read("docs/index.md").split(/^## /m);
  for (const words of ["terraform init", 'source = "example-org/deepmerge"']) expect(opening).toContain(words);
  expect(opening).not.toMatch(/installing\.md|terraform\.local/);

  // The demo builds again, and must still use that build rather than ask a registry.
  expect(make("demo")).toContain("examples/demo lays");
  expect(read("build/bin/NOTICES.txt")).toContain(`https://github.com/example-org/${PROGRAM}/tree/${TAG}\n`);
});
