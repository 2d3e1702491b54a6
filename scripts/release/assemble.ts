// Lays out one platform's self-contained provider, as its zip holds it.

import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROGRAM, VERSION } from "../../src/program.ts";
import { notices, packagesIn, UNUSED_PACKAGE } from "../build/bundle.ts";
import { EMBEDDED_PACKAGES } from "../build/quickjs.ts";
import { inProject } from "../paths.ts";
import { bunFor, debianPackage, run } from "./download.ts";
import { withoutSignature } from "./mach-o.ts";
import { type Platform, thisPlatform } from "./platforms.ts";
import { runtimeNotices } from "./runtime-notices.ts";
import { deafToEnvironment } from "./windows.ts";

const EXECUTABLE = `${PROGRAM}_v${VERSION}`;

const LIBRARIES = ["libc.so.6", "libdl.so.2", "libm.so.6", "libpthread.so.0"];

/** Left on, a compiled program would load these from the user's Terraform directory. */
const NO_AUTOLOAD = ["dotenv", "bunfig", "tsconfig", "package-json"].map((file) => `--no-compile-autoload-${file}`);

/** Compiles the program that starts at `entry` into the folder `target`. */
export function assemble(entry: string, platform: Platform, target: string): void {
  const isWindows = platform.name.startsWith("windows");
  rmSync(target, { recursive: true, force: true });
  mkdirSync(join(target, isWindows ? "" : "runtime"), { recursive: true });
  const output = join(target, isWindows ? `${EXECUTABLE}.exe` : "runtime/provider");
  const packages = compile(entry, platform, output);
  const rewrite = (change: (program: Buffer) => Buffer): void => writeFileSync(output, change(readFileSync(output)));
  if (isWindows) rewrite(deafToEnvironment);
  else writeFileSync(join(target, EXECUTABLE), launcherFor(platform), { mode: 0o755 });
  if (platform.name === "darwin_amd64") rewrite(withoutSignature);
  if (platform.glibc) addGlibc(platform.glibc, join(target, "runtime"));
  writeFileSync(join(target, "NOTICES.txt"), notices([...packages, ...EMBEDDED_PACKAGES]) + runtimeNotices(platform));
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

function launcherFor({ glibc }: Platform): string {
  const parts = ["shield.sh", glibc ? "start-linux.sh" : "start-macos.sh"];
  return parts.map((name) => readFileSync(inProject(`scripts/release/launcher/${name}`), "utf8")).join("");
}

function addGlibc(glibc: NonNullable<Platform["glibc"]>, runtime: string): void {
  const usr = join(debianPackage(glibc), "usr");
  const libraries = join(usr, readdirSync(usr).find((name) => name.endsWith("-linux-gnu")) ?? "", "lib");
  for (const library of LIBRARIES) copyFileSync(join(libraries, library), join(runtime, library));
  copyFileSync(join(libraries, glibc.loader), join(runtime, "ld.so"));
  chmodSync(join(runtime, "ld.so"), 0o755);
}
