// The release that setup.ts has built and unpacked.

import { readdirSync, readFileSync } from "node:fs";
import { inProject } from "../../scripts/paths.ts";
import { inDist } from "../support/registry.ts";

/** `PLATFORMS` may have left some out. */
export const BUILT = readdirSync(inProject("build/unzipped"));

export const unzipped = (platform, file = "") => inProject(`build/unzipped/${platform}/${file}`);

export const BILL = JSON.parse(readFileSync(inDist("sbom.cdx.json"), "utf8"));

/** None if no Linux zip was built. */
export const GLIBC_VERSION = BILL.components.find(({ name }) => name === "libc6")?.version;

/** The texts of NOTICES.txt, by their titles. */
export function noticesOf(platform) {
  const [, ...pieces] = readFileSync(unzipped(platform, "NOTICES.txt"), "utf8").split(/^={78}\n(.+)\n={78}\n/m);
  return new Map(pieces.flatMap((title, index) => (index % 2 === 0 ? [[title, pieces[index + 1]]] : [])));
}
