import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { inProject } from "./paths.ts";

/** gRPC asks for this only for channelz and load reports, which are off. */
export const UNUSED_PACKAGE = "@grpc/proto-loader";

/** Bundles `entry` into one CommonJS file, and returns the folders of the packages that went into it. */
export function bundle(entry: string, outfile: string): string[] {
  const { metafile } = buildSync({
    absWorkingDir: inProject("."),
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    // The `main` of jsonc-parser hides its imports from a bundler.
    mainFields: ["module", "main"],
    external: [UNUSED_PACKAGE],
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    banner: { js: "#!/usr/bin/env node" },
    metafile: true,
  });
  return packagesIn(metafile);
}

/** The folders of the packages that a bundler's metafile names. */
export function packagesIn({ inputs }: { readonly inputs: object }): string[] {
  const folders = Object.keys(inputs).map((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0]);
  return [...new Set(folders)].filter((folder) => folder !== undefined).sort();
}

export function notice(title: string, text: string): string {
  return `${"=".repeat(78)}\n${title}\n${"=".repeat(78)}\n\n${text.trim()}\n\n`;
}

/** Our own licence, and that of each bundled package. */
export function notices(packages: readonly string[]): string {
  return [".", ...packages]
    .map((folder) => {
      const read = (file: string): string => readFileSync(inProject(join(folder, file)), "utf8");
      const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string>;
      const files = readdirSync(inProject(folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
      if (files.length === 0) throw new Error(`${name} has no licence file`);
      return notice(`${name} ${version} (${license})`, files.map(read).join("\n"));
    })
    .join("");
}
