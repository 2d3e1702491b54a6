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

test.skipIf(!hasFunctions)(
  "an environment removes a service and a CIDR, and a misspelt marker is a mistake",
  async () => {
    const file = "config/env/prod/without.yaml";
    const text =
      'teams:\n  shop:\n    services:\n      - name: "!cart"\nsecurity:\n  allowed_cidrs: ["!10.0.0.0/16"]\n';
    const platform = new Platform().commit().write({ [file]: text });
    expect(await platform.run("./check")).toEqual(PASSES);
    expect((await platform.run("./changes")).stdout).toMatch(
      /^prod: . security.allowed_cidrs.*\nprod: - teams.shop.services.cart.*\n$/,
    );
    platform.edit(file, "!cart", "!crat");
    expect((await platform.run("./check")).stdout).toMatch(/^config\/env\/prod\/without.yaml:4:7: .* removes nothing/);
  },
);
