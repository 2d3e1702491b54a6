import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build, type Plugin, transform } from "esbuild";
import { PROGRAM, VERSION } from "../../src/program.ts";
import { namespaceOfProject, repositoryOf } from "../docs/published.ts";
import { inProject } from "../paths.ts";

/** gRPC asks for this only for channelz and load reports, which are off. */
export const UNUSED_PACKAGE = "@grpc/proto-loader";

const MINIFIED = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200, target: "node20" } as const;

/**
 * esbuild makes a piece for each set of importers, and dozens of small files slow every start. Once each late import
 * also imports the methods, which are loaded by then, all that the methods need falls into one piece.
 */
const afterMethods: Plugin = {
  name: "after the methods",
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, importer, resolveDir, kind }) => {
      const isLate =
        kind === "dynamic-import" &&
        /^src.(?!main\.ts|plugin|provider.service)/.test(relative(inProject("."), importer));
      return isLate ? { path: relative(inProject("."), join(resolveDir, path)), namespace: "late" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "late" }, ({ path }) => ({
      contents: `import "./src/provider/methods.ts"; export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir: inProject("."),
    }));
  },
};

/**
 * Bundles the provider in pieces, so that a start reads only the code that its calls import, and returns the folders
 * of the packages that went in. esbuild splits only ES modules, and Node loads CommonJS sooner, hence the two steps.
 */
export async function bundle(outdir: string): Promise<string[]> {
  const { metafile, outputFiles } = await build({
    absWorkingDir: inProject("."),
    entryPoints: ["src/main.ts"],
    outdir,
    outExtension: { ".js": ".cjs" },
    bundle: true,
    splitting: true,
    plugins: [afterMethods],
    platform: "node",
    format: "esm",
    // QuickJS's loader asks where it is, to find a file that we hand it ourselves.
    define: { "import.meta.url": '"file:///"' },
    // The `main` of jsonc-parser hides its imports from a bundler.
    mainFields: ["module", "main"],
    alias: { long: "./scripts/build/without-long.cjs" },
    external: [UNUSED_PACKAGE],
    legalComments: "none",
    metafile: true,
    write: false,
  });
  mkdirSync(outdir, { recursive: true });
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, { ...MINIFIED, format: "cjs", supported: { "dynamic-import": false } });
    writeFileSync(path, code);
  }
  return packagesIn(metafile);
}

/** Writes the program that loads those pieces. */
export async function buildEntry(outfile: string): Promise<void> {
  const entryPoints = [inProject("scripts/build/node-entry.ts")];
  await build({ entryPoints, outfile, target: "node20", format: "cjs", banner: { js: "#!/usr/bin/env node" } });
}

/** The folders of the packages that a bundler's metafile names. */
export function packagesIn({ inputs }: { readonly inputs: object }): string[] {
  const folders = Object.keys(inputs).map((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0]);
  return [...new Set(folders)].filter((folder) => folder !== undefined).sort();
}

export function notice(title: string, text: string): string {
  return `${"=".repeat(78)}\n${title}\n${"=".repeat(78)}\n\n${text.trim()}\n\n`;
}

/** The MPL asks that whoever gets an executable is told how to get its source. */
function whereSourceIs(namespace: string | undefined): string {
  const place = namespace
    ? `Its source code is at\n  ${repositoryOf(namespace)}/tree/v${VERSION}`
    : "This copy was built from a checkout that has no public address.\n" +
      "Ask whoever gave it to you for that checkout: section 3.2 of the licence entitles you to it.";
  return `${PROGRAM} is under the Mozilla Public License 2.0.\n${place}`;
}

/** Where our source is, our own licence, and that of each bundled package. */
export function notices(packages: readonly string[]): string {
  const licences = [".", ...packages].map((folder) => {
    const read = (file: string): string => readFileSync(inProject(join(folder, file)), "utf8");
    const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string>;
    const files = readdirSync(inProject(folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    if (files.length === 0) throw new Error(`${name} has no licence file`);
    return notice(`${name} ${version} (${license})`, files.map(read).join("\n"));
  });
  return notice("Source code", whereSourceIs(namespaceOfProject())) + licences.join("");
}
