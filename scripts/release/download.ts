// Fetches what a release embeds, once, into .cache.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "../paths.ts";
import { BUN_VERSION, type Platform } from "./platforms.ts";

/** Bun's executables come without its licence, which is in this package. */
const BUN_TYPES_SHA256 = "fe715c2c099749b43fe9ca16c0b68f2396b07ca60d2b86321b18264bbe6df56d";

export function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** The folder gets its name only once it is whole, so that an interrupted download is not taken for one. */
function cached(name: string, fill: (folder: string) => void): string {
  const folder = inProject(`.cache/${name}`);
  if (existsSync(folder)) return folder;
  const draft = `${folder}.part`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  fill(draft);
  renameSync(draft, folder);
  return folder;
}

function npmPackage(name: string, digest: string): string {
  const folder = cached(`npm-${digest.slice(0, 16)}`, (draft) => {
    const tarball = run(draft, "npm", "pack", "--silent", `${name}@${BUN_VERSION}`).trim();
    if (sha256(readFileSync(join(draft, tarball))) !== digest)
      throw new Error(`${tarball} does not have the pinned SHA-256`);
    run(draft, "tar", "-xzf", tarball);
    rmSync(join(draft, tarball));
  });
  return join(folder, "package");
}

export function bunFor({ name, bun, sha256 }: Platform): string {
  return join(npmPackage(`@oven/bun-${bun}`, sha256), "bin", name.startsWith("windows") ? "bun.exe" : "bun");
}

export function bunLicence(): string {
  return readFileSync(join(npmPackage("bun-types", BUN_TYPES_SHA256), "docs/project/license.mdx"), "utf8");
}

/** The unpacked package and its version. It uses package lists of its own, so it needs no root. */
export function debianPackage(name: string): { folder: string; version: string } {
  if (!existsSync("/usr/bin/apt-get")) {
    throw new Error("a release takes glibc and licence texts from Debian packages; build it on Debian or Ubuntu");
  }
  const apt = (lists: string): string[] => [
    "-qq",
    `-oDir::State::lists=${lists}`,
    "-oDir::Cache=/dev/null",
    "-oAPT::Sandbox::User=root",
  ];
  const folder = cached(name, (draft) => {
    const lists = join(draft, "lists");
    mkdirSync(join(lists, "partial"), { recursive: true });
    run(draft, "apt-get", ...apt(lists), "update");
    run(draft, "apt-get", ...apt(lists), "download", name);
    rmSync(lists, { recursive: true });
    renameSync(join(draft, readdirSync(draft)[0] as string), join(draft, "package.deb"));
    run(draft, "dpkg-deb", "-x", "package.deb", ".");
  });
  return { folder, version: run(folder, "dpkg-deb", "-f", "package.deb", "Version").trim() };
}
