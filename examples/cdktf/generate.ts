// Writes typed bindings to .gen, from the schema that the installed provider gives Terraform.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CodeMaker, TerraformProviderGenerator } from "@cdktf/provider-generator";

const SOURCE = process.env.DEEPMERGE_SOURCE || "terraform.local/local/deepmerge";
const CLI = process.env.TERRAFORM_BINARY_NAME || "terraform";

function readSchema(): string {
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

const code = new CodeMaker();
new TerraformProviderGenerator(code, JSON.parse(readSchema())).generateAll();
rmSync(".gen", { recursive: true, force: true });
void code.save(".gen");
