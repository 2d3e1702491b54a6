// Fetches what a release embeds, once, into .cache.

import { type ExecFileSyncOptions, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "../paths.ts";
import { apt } from "./apt.ts";
import { BUN_VERSION, type Platform, thisPlatform } from "./platforms.ts";

export interface Pinned {
  readonly name: string;
  readonly version: string;
  readonly sha256: string;
}

export function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** The folder gets its name only once it is whole, so that an interrupted download is not taken for one. */
export function cached(name: string, fill: (folder: string) => void): string {
  const folder = inProject(`.cache/${name}`);
  if (existsSync(folder)) return folder;
  const draft = `${folder}.part`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  fill(draft);
  renameSync(draft, folder);
  return folder;
}

/** Has `unpack` deal with the one file in `folder`, once that has proved to be the pinned one. */
function unpackDownload(folder: string, digest: string | undefined, unpack: (file: string) => void): void {
  const [file = ""] = readdirSync(folder);
  if (digest && sha256(readFileSync(join(folder, file))) !== digest) {
    throw new Error(`${file} does not have the pinned SHA-256`);
  }
  unpack(file);
  rmSync(join(folder, file));
}

/** The folder of the unpacked package. */
export function npmPackage({ name, version, sha256: digest }: Pinned): string {
  const folder = cached(`npm-${digest.slice(0, 16)}`, (draft) => {
    run(draft, "npm", "pack", "--silent", `${name}@${version}`);
    unpackDownload(draft, digest, (file) => run(draft, "tar", "-xzf", file));
  });
  return join(folder, "package");
}

export function bunFor({ name, bun, sha256 }: Platform): string {
  const folder = npmPackage({ name: `@oven/bun-${bun}`, version: BUN_VERSION, sha256 });
  return join(folder, "bin", name.startsWith("windows") ? "bun.exe" : "bun");
}

/** Bun takes settings from the environment, and compiles some of them, such as `NODE_ENV`, into the program. */
export const FOR_BUN = { cwd: inProject("."), env: { DO_NOT_TRACK: "1" } } as const;

/** Runs the pinned Bun on this machine. */
export function runBun(...args: string[]): string {
  const options = { ...FOR_BUN, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] } satisfies ExecFileSyncOptions;
  return execFileSync(bunFor(thisPlatform()), args, options);
}

/** The folder of the unpacked package, in the newest version that Debian 12 has unless one is given. */
export function debianPackage({ name, version }: Pick<Pinned, "name"> & Partial<Pick<Pinned, "version">>): string {
  return cached(version ? `${name}-${version}` : name, (draft) => {
    apt(draft, "apt-get", "download", version ? `${name}=${version}` : name);
    unpackDownload(draft, undefined, (file) => run(draft, "dpkg-deb", "-x", file, "."));
  });
}

/** The folder of the installed package, from conda-forge. */
export function condaPackage({ name, version }: Pick<Pinned, "name" | "version">): string {
  const folder = cached(`conda-${name}-${version}`, (draft) => {
    const only = ["--override-channels", "--channel=conda-forge", "--no-deps", `${name}=${version}`];
    run(draft, "micromamba", "create", "--yes", "--quiet", `--prefix=${join(draft, "prefix")}`, ...only);
  });
  return join(folder, "prefix");
}
