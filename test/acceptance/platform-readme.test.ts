// Follows the README of the platform example, on whichever host the tests run. test/template goes into the details.

import { expect, test } from "vitest";
import { hasFunctions } from "../support/cli.ts";
import { FILES, PASSES, Platform } from "../support/platform.ts";

const README = FILES["README.md"];

test.skipIf(!hasFunctions)("the README's team passes, and its mistake and its change print what it shows", async () => {
  const files = [...README.matchAll(/^```yaml\n# (\S+)\n(.*?)^```/gms)].map(([, name, text]) => [name, text]);
  const [mistake, change] = [...README.matchAll(/^```console\n(.*?)^```/gms)].map(([, text]) => text);
  const [prod] = files.at(-1);
  const platform = new Platform().write(Object.fromEntries(files)).commit();
  expect(await platform.run("./check")).toEqual(PASSES);
  platform.edit(prod, "replicas", "replcias");
  expect(await platform.run("./check")).toEqual({ status: 1, stdout: mistake, stderr: "" });
  platform.edit(prod, "replcias: 3", "replicas: 4");
  expect(await platform.run("./changes")).toEqual({ status: 0, stdout: change, stderr: "" });
});
