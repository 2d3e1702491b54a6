// Which Terraform the tests run, and what it can do.
import { spawnSync } from "node:child_process";

export const CLI = process.env.TF_ACC_TERRAFORM_PATH || "terraform";

const banner =
  spawnSync(CLI, ["version"], { encoding: "utf8", env: { ...process.env, CHECKPOINT_DISABLE: "1" } }).stdout ?? "";
const [, product, major, minor] = /^(Terraform|OpenTofu) v(\d+)\.(\d+)/.exec(banner) ?? [];

export const hasCli = product !== undefined;
export const isOpenTofu = product === "OpenTofu";
export const hasFunctions = hasCli && (Number(major) > 1 || Number(minor) >= (isOpenTofu ? 7 : 8));

/** Vitest runs this once before all tests. */
export function setup() {
  if (hasFunctions) return;
  const what = hasCli
    ? `${banner.split("\n")[0]} has no provider functions, so their`
    : `"${CLI}" was not found, so ALL`;
  const warning = `\n${"!".repeat(80)}\n${what} ACCEPTANCE TESTS ARE SKIPPED.\nInstall Terraform 1.8 or later, or set TF_ACC_TERRAFORM_PATH.\n${"!".repeat(80)}\n`;
  console.warn(warning);
  return () => console.warn(warning);
}
