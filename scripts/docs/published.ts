// What changes in the docs once the provider has a namespace in the registries.

import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { PROGRAM } from "../../src/program.ts";
import { inProject } from "../paths.ts";

/** Set by `make namespace`. */
export function namespaceOfProject(): string | undefined {
  const manifest = JSON.parse(readFileSync(inProject("package.json"), "utf8")) as { config?: { namespace?: string } };
  return manifest.config?.namespace;
}

export function repositoryOf(namespace: string): string {
  return `https://github.com/${namespace}/${PROGRAM}`;
}

const IN_REPOSITORY = new RegExp(`^https://github\\.com/[\\w-]+/${PROGRAM}/blob/main/`);

/** The file of the project that a link on `page` leads to, with its fragment. */
export function targetOf(link: string, page: string): string | undefined {
  if (IN_REPOSITORY.test(link)) return link.replace(IN_REPOSITORY, "");
  return /^(?:https?:|#)/.test(link) ? undefined : posix.join(posix.dirname(page), link);
}

export function withSource(text: string, source: string): string {
  return text.replace(/(deepmerge = \{ source = ")[^"]+/g, `$1${source}`);
}

/** `page` is the path of the text in the project. */
export function published(text: string, page: string, namespace: string): string {
  const addressed = withSource(text, `${namespace}/deepmerge`).replace(
    /^<!-- unpublished -->\n.*?^<!-- end -->\n\n?/gms,
    "",
  );
  if (!page.startsWith("docs/")) return addressed;
  // No relative link between pages works both in the registries and on GitHub.
  return addressed.replace(/\]\(([^)\s]+)\)/g, (all, link: string) => {
    const target = targetOf(link, page);
    return target === undefined ? all : `](${repositoryOf(namespace)}/blob/main/${target})`;
  });
}
