import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SOURCE = process.env.DEEPMERGE_SOURCE || "terraform.local/local/deepmerge";
const CLI = process.env.TERRAFORM_BINARY_NAME || "terraform";

/** The schema that the installed provider gives Terraform, as JSON. */
export function readSchema(): string {
  const cwd = mkdtempSync(join(tmpdir(), "deepmerge-schema-"));
  const terraform = (...args: string[]): string =>
    execFileSync(CLI, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  try {
    const configuration = { terraform: { required_providers: { deepmerge: { source: SOURCE } } } };
    writeFileSync(join(cwd, "main.tf.json"), JSON.stringify(configuration));
    terraform("init");
    return terraform("providers", "schema", "-json");
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
