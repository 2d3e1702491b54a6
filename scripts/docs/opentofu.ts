// Installs the OpenTofu on which the manual's examples also run, and prints its path.

import { join } from "node:path";
import { condaPackage } from "../release/download.ts";

console.log(join(condaPackage({ name: "opentofu", version: "1.11.5" }), "bin/tofu"));
