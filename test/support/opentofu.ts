import { join } from "node:path";
import { condaPackage } from "../../scripts/release/download.ts";

/** Installs the OpenTofu on which the examples also run, and gives its path. */
export function openTofu(): string {
  return join(condaPackage({ name: "opentofu", version: "1.11.5" }), "bin/tofu");
}
