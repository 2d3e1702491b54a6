import { CLI, CLI_VERSION, hasCli, hasFunctions } from "./cli.ts";

/** Vitest runs this once before all tests, and what it returns after them. */
export function setup() {
  if (hasFunctions) return;
  const what = hasCli ? `${CLI_VERSION} has no provider functions, so their` : `"${CLI}" was not found, so ALL`;
  const bar = "!".repeat(80);
  const warning = `\n${bar}\n${what} ACCEPTANCE TESTS ARE SKIPPED.\nInstall Terraform 1.8 or later, or set TF_ACC_TERRAFORM_PATH.\n${bar}\n`;
  console.warn(warning);
  return () => console.warn(warning);
}
