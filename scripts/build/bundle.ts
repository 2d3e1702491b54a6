import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { inProject } from "../paths.ts";

/** gRPC asks for this only for channelz and load reports, which are off. */
export const UNUSED_PACKAGE = "@grpc/proto-loader";

/** Node would parse these large libraries at every start if they were in the main file. They share nothing with it. */
const APART: Readonly<Record<string, string>> = {
  quickjs: "src/script/quickjs.ts",
  hyperjump: "src/schema/hyperjump.ts",
  formats: "src/schema/keywords/formats.ts",
};

const keepApart: Plugin = {
  name: "keep apart",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir, kind }) => {
      const name = Object.keys(APART).find((one) => inProject(APART[one] ?? "") === join(resolveDir, path));
      return name && kind !== "entry-point" ? { path: `./${name}.cjs`, external: true } : undefined;
    });
  },
};

/** Bundles the provider as CommonJS, and returns the folders of the packages that went into it. */
export async function bundle(outdir: string): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: inProject("."),
    entryPoints: { provider: "src/main.ts", ...APART },
    outdir,
    outExtension: { ".js": ".cjs" },
    plugins: [keepApart],
    supported: { "dynamic-import": false },
    // QuickJS's loader asks where it is, to find a file that we hand it ourselves.
    define: { "import.meta.url": '"file:///"' },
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
