// Lays out one platform's self-contained provider, as its zip holds it.

import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROGRAM, VERSION } from "../../src/program.ts";
import { notice, notices, packagesIn, UNUSED_PACKAGE } from "../build/bundle.ts";
import { EMBEDDED_PACKAGES } from "../build/quickjs.ts";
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
  const output = platform.glibc ? "runtime/provider" : EXECUTABLE + (platform.name.startsWith("windows") ? ".exe" : "");
  const packages = compile(entry, platform, join(target, output));
  const embedded =
    notice(`Bun ${BUN_VERSION}`, bunLicence()) + (platform.glibc ? addGlibc(platform.glibc, target) : "");
  writeFileSync(
    join(target, "NOTICES.txt"),
    notices([...packages, ...EMBEDDED_PACKAGES]) + embedded + sharedLicences(),
  );
  copyFileSync(inProject("LICENSE"), join(target, "LICENSE"));
}

/** Gives the folders of the packages that went into the executable. */
function compile(entry: string, platform: Platform, output: string): string[] {
  const metafile = `${output}.json`;
  run(
    inProject("."),
    bunFor(thisPlatform()),
    ...["build", entry, "--compile", "--bytecode", "--minify-whitespace", "--minify-syntax", ...NO_AUTOLOAD],
    // In one piece, every start would also pay for the code that is imported only on demand.
    ...["--splitting", "--format=esm", `--external=${UNUSED_PACKAGE}`, `--metafile=${metafile}`],
    ...[`--target=bun-${platform.bun}`, `--compile-executable-path=${bunFor(platform)}`, `--outfile=${output}`],
  );
  const packages = packagesIn(JSON.parse(readFileSync(metafile, "utf8")));
  rmSync(metafile);
  return packages;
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
