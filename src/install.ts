// The `install` command: copies this build into a filesystem mirror, where it no longer needs the package.
import { chmodSync, copyFileSync, existsSync, mkdirSync, realpathSync, renameSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeText } from "./plugin/log.ts";
import { reasonOf } from "./plugin/socket.ts";
import { goPlatform, LOCAL_SOURCE, PROGRAM, VERSION } from "./program.ts";

/** The launcher comes last, so that Terraform never finds it without the rest. */
const FILES = ["provider.cjs", "NOTICES.txt", PROGRAM] as const;

export function runInstall(args: readonly string[], usage: string): void {
  try {
    const options = { dir: { type: "string" }, help: { type: "boolean", short: "h" } } as const;
    const { dir, help } = parseArgs({ args: [...args], options }).values;
    if (dir === "") throw new Error("--dir needs a directory");
    writeText(1, help ? usage : install(dir));
  } catch (error) {
    writeText(2, `Cannot install: ${reasonOf(error)}\n`);
    process.exitCode = 1;
  }
}

function install(mirror: string | undefined): string {
  const script = process.argv[1] ?? "";
  const build = dirname(existsSync(script) ? realpathSync(script) : script);
  if (process.platform === "win32" || !FILES.every((file) => existsSync(join(build, file)))) {
    throw new Error(
      "this copies the npm package's build, which needs a Unix shell; put a release zip in a mirror instead",
    );
  }
  const root = resolve(mirror ?? join(homedir(), ".terraform.d", "plugins"));
  const target = join(root, LOCAL_SOURCE, VERSION, goPlatform());
  mkdirSync(target, { recursive: true });
  for (const file of FILES) {
    // Renaming replaces a file at once, even under a Terraform that is running it.
    const draft = join(target, `.${process.pid}.part`);
    copyFileSync(join(build, file), draft);
    chmodSync(draft, file === PROGRAM ? 0o755 : 0o644);
    renameSync(draft, join(target, file));
  }
  return `Installed in ${target}

Paste this into your configuration, then run "terraform init"${mirror ? ` with -plugin-dir=${root}` : ""}:

terraform {
  required_providers {
    deepmerge = {
      source  = "${LOCAL_SOURCE}"
      version = "${VERSION}"
    }
  }
}
`;
}
