// Installs the OpenTofu on which the manual's examples also run, and prints its path.

import { openTofu } from "../../test/support/opentofu.ts";

console.log(openTofu());
