// What someone who can only edit a YAML file can reach. SECURITY.md rests on these, the unwelcome ones too.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startProvider } from "../support/host.ts";
import { scratch } from "../support/scratch.ts";
import { toData } from "../support/values.ts";

/** Beside a file and a variable that no text should reach. */
async function loading() {
  const cwd = scratch();
  writeFileSync(join(cwd, "secret.yaml"), "hunter2");
  const { call } = await startProvider({ cwd, env: { TOKEN: "hunter2" } });
  return async (texts, options = {}) => {
    const { value, error } = await call("load", texts, options);
    return error ? { error: error.text } : toData(value);
  };
}

test("no tag reads a file or the environment, or runs code", async () => {
  const load = await loading();
  for (const tagged of ["!include secret.yaml", "!env TOKEN"]) {
    const result = await load([`a: ${tagged}`]);
    expect(result).toEqual({ error: expect.stringContaining("tag") });
    expect(result.error).not.toContain("hunter2");
  }
  // The tag of some other readers for code. It is refused, or its text stays text.
  const { a, error } = await load(["a: !!js/function '() => 6 * 7'"]);
  expect(error ?? a).toMatch(/tag|^\(\) => 6 \* 7$/);
});

test("a reference is only a path, and reaches neither the environment nor the runtime's objects", async () => {
  const load = await loading();
  for (const path of ["TOKEN", "env.TOKEN", "process.env.TOKEN", "constructor", "v.__proto__", "6 * 7"]) {
    const result = await load([`a: "%{${path}}"`], { variables: { v: {} } });
    expect(result, path).toEqual({ error: expect.not.stringContaining("hunter2") });
  }
  expect(await load(['a: "${TOKEN}"'], { variables: {} })).toEqual({ a: "${TOKEN}" });
});

test("a file cannot set the call's options", async () => {
  const load = await loading();
  const text = "options: { schema: true }\nschema: true\n$schema: secret.yaml\nsize: large";
  const schema = { properties: { size: { type: "integer" } } };
  expect(await load([text], { schema })).toEqual({ error: expect.stringContaining("size") });
});

test("with variables, a file can read every variable and every other file's values", async () => {
  const load = await loading();
  const texts = ["theirs: one", 'mine: "%{theirs} %{password}"'];
  expect((await load(texts, { variables: { password: "two" } })).mine).toBe("one two");
  expect((await load(texts)).mine).toBe("%{theirs} %{password}");
});

test("a later file can replace any value of an earlier one", async () => {
  const load = await loading();
  expect(await load(["theirs: { size: 1 }", "theirs: { size: 2 }"])).toEqual({ theirs: { size: 2 } });
});

test("under mounts, a file sets nothing outside its path, but with extends_key it can copy any map", async () => {
  const load = await loading();
  const options = { names: ["theirs", "mine"], mounts: { "{team}": "{team}" }, extends_key: "extends" };
  const loaded = await load(["size: 1", "theirs: { size: 2 }\ncopy: { extends: theirs }"], options);
  expect(loaded).toEqual({ theirs: { size: 1 }, mine: { theirs: { size: 2 }, copy: { size: 1 } } });
});
