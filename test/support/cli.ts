// Which Terraform the scripts and tests run, and what it can do.
import { spawnSync } from "node:child_process";

export const CLI: string = process.env.TF_ACC_TERRAFORM_PATH || "terraform";

const { stdout } = spawnSync(CLI, ["version"], { encoding: "utf8", env: { ...process.env, CHECKPOINT_DISABLE: "1" } });
const [banner, product, major, minor] = /^(Terraform|OpenTofu) v(\d+)\.(\d+)\S*/.exec(stdout ?? "") ?? [];

export const CLI_VERSION: string | undefined = banner;
export const hasCli: boolean = product !== undefined;
export const isOpenTofu: boolean = product === "OpenTofu";
export const hasFunctions: boolean = hasCli && (Number(major) > 1 || Number(minor) >= (isOpenTofu ? 7 : 8));
