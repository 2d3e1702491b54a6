// Runs many cases in one Terraform configuration, since each command takes far longer than a call.
import { onTestFinished } from "vitest";
import { PROVIDER_DIR } from "./provider.ts";
import { overriding, requiring, Workspace } from "./workspace.ts";

const expand = (text) => text.replaceAll("dm::", "provider::deepmerge::");

/** The caller removes it. */
export function openWorkspace(files = {}) {
  const expanded = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, expand(text)]));
  return new Workspace(overriding(PROVIDER_DIR)).write({ "versions.tf": requiring(), ...expanded });
}

export function untilTestEnds(space) {
  onTestFinished(() => space.remove());
  return space;
}

export const workspace = (files) => untilTestEnds(openWorkspace(files));

/** The errors of a command that was given `-json`. */
export function errorsOf({ status, stdout, stderr }) {
  const lines = stdout.startsWith("{\n") ? [] : stdout.split("\n").filter((line) => line.startsWith("{"));
  const all =
    lines.length > 0 ? lines.map((line) => JSON.parse(line).diagnostic) : JSON.parse(stdout || "{}").diagnostics;
  const errors = (all ?? []).filter((one) => one?.severity === "error");
  if (status !== 0 && errors.length === 0)
    throw new Error(`Terraform failed without a diagnostic:\n${stderr.slice(0, 3000)}`);
  return errors;
}

function withUnknowns(value, unknown) {
  if (unknown === true) return "?";
  if (Array.isArray(unknown)) return unknown.map((one, index) => withUnknowns(value[index], one));
  if (!unknown) return value;
  return Object.fromEntries(
    Object.keys({ ...value, ...unknown }).map((key) => [key, withUnknowns(value[key], unknown[key])]),
  );
}

/** `later.x` in a case is the value of `x`, unknown until apply. A resource holds the apply to what the plan said. */
function configuration(name, { call, want = "null", later = {}, block = "" }) {
  const pending = Object.entries(later).map(
    ([key, value]) => `resource "terraform_data" "${name}_${key}" {\n input = [${value}]\n}`,
  );
  const holder = pending.length > 0 ? `resource "terraform_data" "${name}" {\n input = [${call}]\n}` : "";
  const output = `output "${name}" {\n value = [for got in [${call}] : { got = got, want = ${want}, same = got == ${want} }][0]\n}\n`;
  return [block, ...pending, holder, output]
    .join("\n")
    .replace(/\blater\.(\w+)/g, `terraform_data.${name}_$1.output[0]`)
    .replaceAll("THIS", name);
}

/** Validates, plans and applies. For each case it gives the error, or the plan and the output. */
export async function runCases(cases) {
  const space = openWorkspace(
    Object.fromEntries(cases.map((one, i) => [`case${i}.tf`, configuration(`case${i}`, one)])),
  );
  const results = cases.map(() => ({}));
  const dropFailures = async (phase, ...args) => {
    const errors = errorsOf(await space.run(phase, "-json", ...args));
    for (const { summary, detail, range, snippet } of errors) {
      const index = /^case(\d+)\.tf$/.exec(range?.filename)?.[1];
      if (index === undefined) throw new Error(`${summary}: ${detail}`);
      const pointsAt = snippet.code.slice(snippet.highlight_start_offset, snippet.highlight_end_offset);
      results[index].error ??= { phase, text: `${summary}: ${detail}`, pointsAt };
      space.remove(range.filename);
    }
    return errors.length > 0;
  };
  try {
    while (await dropFailures("validate"));
    while (await dropFailures("plan", "-out=plan"));
    for (const { name, change } of JSON.parse(await space.must("show", "-json", "plan")).resource_changes ?? []) {
      const index = /^case(\d+)$/.exec(name)?.[1];
      if (index && change.after?.input)
        results[index].plan = withUnknowns(change.after.input, change.after_unknown.input)[0];
    }
    await space.must("apply", "plan");
    for (const [name, { value, type }] of Object.entries(JSON.parse(await space.must("output", "-json")))) {
      Object.assign(results[name.slice("case".length)], value, { types: type[1] });
    }
    return results;
  } finally {
    space.remove();
  }
}
