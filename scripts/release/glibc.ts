// The C library that the Linux zips bring: Debian 12's, with its security fixes of the day. It cannot be pinned, since
// Debian removes a version once it has a newer one. So a release records the version, and GLIBC_VERSION names it again.

import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { apt } from "./apt.ts";
import { cached, type Pinned, run, sha256 } from "./download.ts";
import type { Platform } from "./platforms.ts";

const PACKAGE = "libc6";

/** The checksum is that of Debian's package. */
export interface Glibc extends Pinned {
  readonly architecture: string;
  readonly sourceVersion: string;
  readonly copyright: string;
  /** The folder of the libraries, and the path of the loader. */
  readonly libraries: string;
  readonly loader: string;
}

let newest: string | undefined;

/** Both processors get the version of amd64, so that one version names a release. */
function newestVersion(): string {
  const lists = apt(".", "apt-get", "indextargets", "--format", "$(ORIGIN) $(CODENAME) $(ARCHITECTURE)");
  if (!lists.split("\n").includes("Debian bookworm-security amd64")) {
    throw new Error(
      "apt has no list of Debian's bookworm-security, so its C library may lack fixes; " +
        "add that suite to apt's sources, or check that it can be reached",
    );
  }
  const version = /Candidate: (\d\S*)/.exec(apt(".", "apt-cache", "policy", `${PACKAGE}:amd64`))?.[1];
  if (!version) throw new Error(`apt offers no ${PACKAGE} from Debian 12; add the suite bookworm to its sources`);
  return version;
}

function wantedVersion(): string {
  const named = process.env.GLIBC_VERSION;
  if (!named) {
    newest ??= newestVersion();
    return newest;
  }
  if (!/^\d[\w.+~-]*$/.test(named)) throw new Error(`GLIBC_VERSION must be a version of Debian's ${PACKAGE}`);
  return named;
}

function download(architecture: string, version: string): string {
  return cached(`${PACKAGE}-${version}-${architecture}`, (draft) => {
    const name = `${PACKAGE}:${architecture}`;
    if (!apt(draft, "apt-cache", "madison", name).includes(` ${version} | `)) {
      throw new Error(`apt does not offer ${name} ${version}; RELEASING.md says how to get a superseded version`);
    }
    apt(draft, "apt-get", "download", `${name}=${version}`);
    renameSync(join(draft, readdirSync(draft)[0] ?? ""), join(draft, "package.deb"));
    run(draft, "dpkg-deb", "-x", "package.deb", ".");
  });
}

export function glibcFor({ architecture, folder, loader }: NonNullable<Platform["glibc"]>): Glibc {
  const version = wantedVersion();
  const root = download(architecture, version);
  return {
    name: PACKAGE,
    version,
    architecture,
    sha256: sha256(readFileSync(join(root, "package.deb"))),
    sourceVersion: run(root, "dpkg-deb", "--show", "--showformat=${source:Version}", "package.deb"),
    copyright: readFileSync(join(root, "usr/share/doc", PACKAGE, "copyright"), "utf8"),
    libraries: join(root, folder),
    loader: join(root, folder, loader),
  };
}
