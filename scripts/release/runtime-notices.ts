// The licences of what an executable embeds besides our own code and its packages.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { notice } from "../build/bundle.ts";
import { inProject } from "../paths.ts";
import { debianPackage, npmPackage, type Pinned } from "./download.ts";
import { BUN_VERSION, GLIBC_SOURCE, type Platform } from "./platforms.ts";

/** Bun's executables come without its list of licences, which is in this package. */
const BUN_TYPES: Pinned = {
  name: "bun-types",
  version: BUN_VERSION,
  sha256: "fe715c2c099749b43fe9ca16c0b68f2396b07ca60d2b86321b18264bbe6df56d",
};

/** ICU and its data are under the Unicode licence, of which Debian 12 has only an older form. */
const UNICODE_DATA: Pinned = {
  name: "cldr-core",
  version: "48.2.0",
  sha256: "5310e0c7a06c1feb83dc8e54c8584bbe0b9c2ea8320172a18d541986b124585d",
};

/** Libraries that Bun links, and the Debian packages that have their texts. */
const LINKED: Readonly<Record<string, string>> = {
  BoringSSL: "android-libboringssl",
  brotli: "libbrotli1",
  zstd: "libzstd1",
  "c-ares": "libc-ares2",
  libarchive: "libarchive13",
  libdeflate: "libdeflate0",
  "libjpeg-turbo": "libjpeg62-turbo",
  libuv: "libuv1",
  libwebp: "libwebp7",
  mimalloc: "libmimalloc2.0",
};

function copyrightOf(debian: Parameters<typeof debianPackage>[0]): string {
  return readFileSync(join(debianPackage(debian), "usr/share/doc", debian.name, "copyright"), "utf8");
}

export function runtimeNotices({ name, glibc }: Platform): string {
  const read = (...path: string[]): string => readFileSync(join(...path), "utf8");
  const change = name.startsWith("windows")
    ? "In this copy, the names of some environment variables and the address for crash reports were changed.\n\n"
    : "";
  const bun = [
    read(inProject("scripts/release/bun-licence.txt")),
    read(npmPackage(BUN_TYPES), "docs/project/license.mdx"),
  ];
  const common = join(debianPackage({ name: "base-files" }), "usr/share/common-licenses");
  return [
    notice(`Bun ${BUN_VERSION}`, change + bun.join("\n")),
    notice("ICU (in Bun)", `${read(npmPackage(UNICODE_DATA), "LICENSE")}\n${copyrightOf({ name: "libicu72" })}`),
    ...Object.entries(LINKED).map(([library, debian]) => notice(`${library} (in Bun)`, copyrightOf({ name: debian }))),
    glibc ? notice(`GNU C Library ${GLIBC_SOURCE}`, `${glibcOrigin(glibc)}\n\n${copyrightOf(glibc)}`) : "",
    // The notices above only name these.
    ...["LGPL-2", "LGPL-2.1", "Apache-2.0"].map((licence) => notice(licence, read(common, licence))),
  ].join("");
}

function glibcOrigin({ name, version, sha256 }: Pinned): string {
  return `The loader and the libraries in runtime/ are unchanged from Debian's package ${name} ${version},
whose SHA-256 is ${sha256}. You may replace them.
Their source is Debian's source package glibc ${GLIBC_SOURCE}, built by cross-toolchain-base 66:
  https://snapshot.debian.org/package/glibc/${GLIBC_SOURCE}/
  https://snapshot.debian.org/package/cross-toolchain-base/66/`;
}
