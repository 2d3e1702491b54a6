/**
 * The `install` command, which lets Terraform use the build for Node without a registry. It copies the build into a
 * filesystem mirror, and prints the configuration to paste. The copy keeps working after the npm package is gone.
 *
 * The mirror is the folder given with `--dir`, or else one that the hosts search by themselves. It has
 * the unpacked layout, `HOST/NAMESPACE/TYPE/VERSION/PLATFORM/`, which Terraform's manual describes under "Provider
 * Installation" on the page "CLI Configuration File".
 *
 * @example
 * runInstall(["--dir", "/opt/mirror"], usage);
 * // Installed in /opt/mirror/terraform.local/local/deepmerge/0.4.0/linux_amd64
 */

import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeText } from "../plugin/log.ts";
import { reasonOf } from "../plugin/socket.ts";
import { goPlatform, LOCAL_SOURCE, PROGRAM, VERSION } from "../program.ts";

const LIBRARY = "lib";
/** The launcher comes last, so that Terraform never finds it without the rest. */
const FILES = ["provider.cjs", "NOTICES.txt", PROGRAM] as const;

export function runInstall(args: readonly string[], usage: string): void {
  try {
    const options = { dir: { type: "string" }, help: { type: "boolean", short: "h" } } as const;
    const { dir, help } = parseArgs({ args: [...args], options }).values;
    if (dir === "") throw new Error("--dir needs a directory");
    writeText(1, help ? usage : install(dir && resolve(dir)));
  } catch (error) {
    writeText(2, `Cannot install: ${reasonOf(error)}\n`);
    process.exitCode = 1;
  }
}

function install(mirror: string | undefined): string {
  const script = process.argv[1] ?? "";
  const build = dirname(existsSync(script) ? realpathSync(script) : script);
  if (process.platform === "win32" || ![LIBRARY, ...FILES].every((file) => existsSync(join(build, file)))) {
    throw new Error(
      "this copies the npm package's build, which needs a Unix shell; put a release zip in a mirror instead",
    );
  }
  const machine = { home: homedir(), platform: goPlatform(), env: process.env };
  const targets = (mirror ? [mirror] : pluginDirectories(machine)).flatMap((root) =>
    platformsFor(machine).map((platform) => join(root, LOCAL_SOURCE, VERSION, platform)),
  );
  for (const target of targets) copyBuild(build, target);
  return [...targets.map((target) => `Installed in ${target}\n`), mirror ? mirrorAdvice(mirror) : "", ADVICE].join("");
}

function copyBuild(build: string, target: string): void {
  const library = (folder: string): string[] => readdirSync(join(folder, LIBRARY)).map((name) => join(LIBRARY, name));
  const files = [...library(build), ...FILES];
  mkdirSync(join(target, LIBRARY), { recursive: true });
  for (const file of files) {
    // Renaming replaces a file at once, even under a Terraform that is running it.
    const draft = join(target, `.${process.pid}.part`);
    copyFileSync(join(build, file), draft);
    chmodSync(draft, file === PROGRAM ? 0o755 : 0o644);
    renameSync(draft, join(target, file));
  }
  // The lock file holds a hash of the whole folder. A piece left by an earlier build would make this machine's hash
  // differ from that of a fresh install.
  for (const file of library(target)) if (!files.includes(file)) rmSync(join(target, file));
}

function mirrorAdvice(mirror: string): string {
  return `
Put this into your CLI configuration, such as ~/.terraformrc. If that has such a block, add to it.

provider_installation {
  filesystem_mirror {
    path    = ${JSON.stringify(mirror)}
    include = ["${LOCAL_SOURCE}"]
  }
  direct {
    exclude = ["${LOCAL_SOURCE}"]
  }
}
`;
}

const ADVICE = `
Paste this into your configuration, then run "terraform init":

terraform {
  required_providers {
    deepmerge = {
      source  = "${LOCAL_SOURCE}"
      version = "${VERSION}"
    }
  }
}
`;

export interface Machine {
  readonly home: string;
  /** As Terraform names it, such as `linux_amd64`. */
  readonly platform: string;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** Where the hosts look for a provider that comes from no registry. */
export function pluginDirectories({ home, platform, env }: Machine): string[] {
  const classic = join(home, ".terraform.d");
  const [config, data] = [env.XDG_CONFIG_HOME, env.XDG_DATA_HOME].map((one) =>
    one && isAbsolute(one) ? one : undefined,
  );
  // Once ~/.terraform.d exists, OpenTofu stops reading its settings from XDG_CONFIG_HOME. So for a user who has set an
  // XDG variable we do not create that folder, and use each host's data directory instead.
  if (existsSync(classic) || !(config || data)) return [join(classic, "plugins")];
  const share = data ?? join(home, ".local/share");
  // On macOS Terraform does not follow XDG.
  const terraform = platform.startsWith("darwin")
    ? join(home, "Library/Application Support/io.terraform")
    : join(share, "terraform");
  return [terraform, join(share, "opentofu")].map((folder) => join(folder, "plugins"));
}

/** Under Rosetta, Node and Terraform can be built for different processors. This build serves both. */
export function platformsFor({ platform }: Machine): string[] {
  return platform.startsWith("darwin") ? ["darwin_amd64", "darwin_arm64"] : [platform];
}
