// Records the publisher's namespace, from which `make docs` writes the source address and the links.

import { execFileSync } from "node:child_process";
import { inProject } from "../paths.ts";

const [namespace = ""] = process.argv.slice(2);
if (!/^[A-Za-z\d]+(?:-[A-Za-z\d]+)*$/.test(namespace)) {
  console.error("Give the GitHub user or organisation that publishes, as in: make namespace NAME=example");
  process.exit(1);
}
execFileSync("npm", ["pkg", "set", `config.namespace=${namespace}`], { cwd: inProject(".") });
