// Lays out one platform's self-contained provider, as its zip holds it.

import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROGRAM, VERSION } from "../../src/program.ts";
import { notices, packagesIn, UNUSED_PACKAGE } from "../build/bundle.ts";
import { EMBEDDED_PACKAGES } from "../build/quickjs.ts";
import { inProject } from "../paths.ts";
import { bunFor, runBun } from "./download.ts";
import { type Glibc, glibcFor } from "./glibc.ts";
import { withoutSignature } from "./mach-o.ts";
import type { Platform } from "./platforms.ts";
import { runtimeNotices } from "./runtime-notices.ts";
import { deafToEnvironment } from "./windows.ts";

const EXECUTABLE = `${PROGRAM}_v${VERSION}`;

const LIBRARIES = ["libc.so.6", "libdl.so.2", "libm.so.6", "libpthread.so.0"];

/** Left on, a compiled program would load these from the user's Terraform directory. */
const NO_AUTOLOAD = ["dotenv", "bunfig", "tsconfig", "package-json"].map((file) => `--no-compile-autoload-${file}`);

/**
 * grpc-js finds the `.proto` files of channelz, which is off, from `__dirname`. Bun would write the checkout's path in
 * its place, and two builds of one commit would then differ.
 */
const NO_BUILD_FOLDER = '--define=__dirname="/nonexistent"';

/**
 * The first holds the compiler back until `endStart` in src/plugin/runtime.ts. The second leaves out the package `long`,
 * as scripts/build/without-long.cjs explains.
 */
const QUICK_START = ["--compile-jit-policy=8", "--tsconfig-override=scripts/release/tsconfig.bun.json"];

/** What went into one platform's provider, besides our own code and Bun. */
export interface Contents {
  /** The folders of the npm packages. */
  readonly packages: readonly string[];
  readonly glibc: Glibc | undefined;
}

/** Compiles the program that starts at `entry` into the folder `target`. */
export function assemble(entry: string, platform: Platform, target: string): Contents {
  const isWindows = platform.name.startsWith("windows");
  rmSync(target, { recursive: true, force: true });
  mkdirSync(join(target, isWindows ? "" : "runtime"), { recursive: true });
  const output = join(target, isWindows ? `${EXECUTABLE}.exe` : "runtime/provider");
  const packages = [...compile(entry, platform, output), ...EMBEDDED_PACKAGES];
  const glibc = platform.glibc && glibcFor(platform.glibc);
  const rewrite = (change: (program: Buffer) => Buffer): void => writeFileSync(output, change(readFileSync(output)));
  if (isWindows) rewrite(deafToEnvironment);
  else writeFileSync(join(target, EXECUTABLE), launcherFor(platform), { mode: 0o755 });
  if (platform.name === "darwin_amd64") rewrite(withoutSignature);
  if (glibc) addGlibc(glibc, join(target, "runtime"));
  writeFileSync(join(target, "NOTICES.txt"), notices(packages) + runtimeNotices(platform, glibc));
  copyFileSync(inProject("LICENSE"), join(target, "LICENSE"));
  return { packages, glibc };
}

/** Gives the folders of the packages that went into the executable. */
function compile(entry: string, platform: Platform, output: string): string[] {
  const metafile = `${output}.json`;
  runBun(
    ...["build", entry, "--compile", "--bytecode", "--minify-whitespace", "--minify-syntax", ...NO_AUTOLOAD],
    ...QUICK_START,
    // In one piece, every start would also pay for the code that is imported only on demand.
    ...["--splitting", "--format=esm", `--external=${UNUSED_PACKAGE}`, `--metafile=${metafile}`, NO_BUILD_FOLDER],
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

function addGlibc({ libraries, loader }: Glibc, runtime: string): void {
  for (const library of LIBRARIES) copyFileSync(join(libraries, library), join(runtime, library));
  copyFileSync(loader, join(runtime, "ld.so"));
  chmodSync(join(runtime, "ld.so"), 0o755);
}
