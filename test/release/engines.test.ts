import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { inProject } from "../../scripts/paths.ts";
import { run } from "./checkout.ts";

/** Among us and the packages that we ship, those whose `engines` leave out that version of Node. */
function refusing(version) {
  const query = `:is(:root, .prod):attr(engines, [node]):not(:semver(${version}, :attr(engines, [node])))`;
  return JSON.parse(run(inProject("."), "npm", "query", query)).map(({ name }) => name);
}

test.each(["20.12.0", "22.0.0", "24.0.0"])("we and each package that we ship allow Node %s", (version) => {
  expect(refusing(version)).toEqual([]);
});

test.each(["20.11.1", "21.7.3"])("Node %s is refused by a package that we ship, and so by us", (version) => {
  expect(refusing(version)).toContain(manifest.name);
  expect(refusing(version).length).toBeGreaterThan(1);
});
