// Asks apt for Debian 12's packages. It uses the machine's sources and keys, so a company's mirror serves too, but
// package lists of its own, so it needs no root.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Another release of Debian, or a third party, may offer a package of the same name with a higher version. */
const ONLY_DEBIAN_12 = `Package: *
Pin: release o=Debian,n=/^bookworm(-security|-updates)?$/
Pin-Priority: 500

Package: *
Pin: release *
Pin-Priority: -1
`;

let options: readonly string[] | undefined;

/** Each run starts with no lists. When a source does not answer, apt only warns, and would go on with old ones. */
function freshOptions(): string[] {
  if (!existsSync("/usr/bin/apt-get")) throw new Error("this needs Debian 12's packages, so run it there");
  const state = mkdtempSync(join(tmpdir(), "deepmerge-apt-"));
  process.on("exit", () => rmSync(state, { recursive: true, force: true }));
  mkdirSync(join(state, "lists/partial"), { recursive: true });
  writeFileSync(join(state, "preferences"), ONLY_DEBIAN_12);
  const fresh = Object.entries({
    "Dir::State::lists": join(state, "lists"),
    "Dir::State::status": "/dev/null",
    "Dir::Cache": state,
    "Dir::Cache::pkgcache": "packages.bin",
    "Dir::Etc::preferences": join(state, "preferences"),
    "Dir::Etc::preferencesparts": "/dev/null",
    "APT::Architectures": "amd64,arm64",
    "APT::Sandbox::User": "root",
    "APT::Get::AllowUnauthenticated": "false",
    "Acquire::AllowInsecureRepositories": "false",
    "Acquire::Languages": "none",
  }).map(([name, value]) => `-o${name}=${value}`);
  execFileSync("apt-get", [...fresh, "-qq", "update"], { stdio: ["ignore", "ignore", "inherit"] });
  return fresh;
}

/** What the command prints. apt checks each download against the lists, and those against Debian's signature. */
export function apt(cwd: string, command: "apt-get" | "apt-cache", ...args: string[]): string {
  options ??= freshOptions();
  const env = { ...process.env, LC_ALL: "C" };
  return execFileSync(command, [...options, ...args], {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
}
