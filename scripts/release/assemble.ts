// Lays out one platform's self-contained provider, as its zip holds it.
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROGRAM, VERSION } from "../../src/identity.ts";
import { bundle, notice, notices } from "../bundle.ts";
import { inProject } from "../paths.ts";
import { bunFor, bunLicence, debianPackage, run } from "./download.ts";
import { BUN_VERSION, type Platform, thisPlatform } from "./platforms.ts";

export const EXECUTABLE = `${PROGRAM}_v${VERSION}`;

const LIBRARIES = ["libc.so.6", "libdl.so.2", "libm.so.6", "libpthread.so.0"];

/** Left on, a compiled program would load these from the user's Terraform directory. */
const NO_AUTOLOAD = ["dotenv", "bunfig", "tsconfig", "package-json"].map((file) => `--no-compile-autoload-${file}`);

/** Compiles the program that starts at `entry` into the folder `target`. */
export function assemble(entry: string, platform: Platform, target: string): void {
  rmSync(target, { recursive: true, force: true });
  mkdirSync(join(target, platform.glibc ? "runtime" : ""), { recursive: true });
  const packages = bundle(entry, join(target, "provider.cjs"));
  const output = platform.glibc ? "runtime/provider" : EXECUTABLE + (platform.name.startsWith("windows") ? ".exe" : "");
  run(
    target,
    bunFor(thisPlatform()),
    ...["build", "provider.cjs", "--compile", "--bytecode", "--external=@grpc/proto-loader", ...NO_AUTOLOAD],
    ...[`--target=bun-${platform.bun}`, `--compile-executable-path=${bunFor(platform)}`, `--outfile=${output}`],
  );
  rmSync(join(target, "provider.cjs"));
  const embedded =
    notice(`Bun ${BUN_VERSION}`, bunLicence()) + (platform.glibc ? addGlibc(platform.glibc, target) : "");
  writeFileSync(join(target, "NOTICES.txt"), notices(packages) + embedded + sharedLicences());
  copyFileSync(inProject("LICENSE"), join(target, "LICENSE"));
}

/** Adds the loader, the libraries and the script that starts through them, and gives their notice. */
function addGlibc(glibc: NonNullable<Platform["glibc"]>, target: string): string {
  const { folder, version } = debianPackage(glibc.package);
  const triplet = readdirSync(join(folder, "usr")).find((name) => name.endsWith("-linux-gnu")) as string;
  const libraries = join(folder, "usr", triplet, "lib");
  for (const library of LIBRARIES) copyFileSync(join(libraries, library), join(target, "runtime", library));
  copyFileSync(join(libraries, glibc.loader), join(target, "runtime/ld.so"));
  copyFileSync(inProject("scripts/release/launcher.sh"), join(target, EXECUTABLE));
  for (const file of [EXECUTABLE, "runtime/ld.so"]) chmodSync(join(target, file), 0o755);
  const origin = `Unchanged from the package ${glibc.package} ${version}, whose distribution publishes the source.`;
  return notice(
    "GNU C Library",
    `${origin}\n\n${readFileSync(join(folder, "usr/share/doc", glibc.package, "copyright"), "utf8")}`,
  );
}

/** The full texts of licences that the notices of Bun and glibc only name. */
function sharedLicences(): string {
  const folder = join(debianPackage("base-files").folder, "usr/share/common-licenses");
  return ["LGPL-2", "LGPL-2.1", "Apache-2.0"]
    .map((name) => notice(name, readFileSync(join(folder, name), "utf8")))
    .join("");
}
