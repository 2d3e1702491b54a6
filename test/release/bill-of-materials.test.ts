import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { JsonStrictValidator } from "@cyclonedx/cyclonedx-library/Validation";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import lock from "../../package-lock.json" with { type: "json" };
import { sha256 } from "../../scripts/release/download.ts";
import { BUN_VERSION, platformNamed } from "../../scripts/release/platforms.ts";
import { inDist } from "../support/registry.ts";
import { BILL, BUILT, noticesOf } from "./built.ts";

const ALL = [BILL.metadata.component, ...BILL.components];
const byRef = (ref) => ALL.find((one) => one["bom-ref"] === ref);

/** What a component holds, at any depth. */
function inside(ref, found = new Set()) {
  for (const other of BILL.dependencies.find((one) => one.ref === ref).dependsOn ?? []) {
    if (found.has(byRef(other))) continue;
    found.add(byRef(other));
    inside(other, found);
  }
  return [...found];
}

test("it fits CycloneDX's schema", async () => {
  const faultsOf = (bill) => new JsonStrictValidator(BILL.specVersion).validate(JSON.stringify(bill));
  expect(await faultsOf(BILL)).toBeNull();
  expect(await faultsOf({ ...BILL, components: [{ ...BILL.components[0], type: "zip" }] })).not.toBeNull();
});

test("it has what GitHub needs to attest it, and no date", () => {
  expect(BILL).toMatchObject({ bomFormat: "CycloneDX", serialNumber: expect.stringMatching(/^urn:uuid:/) });
  expect(BILL.metadata).toEqual({
    component: expect.objectContaining({ name: manifest.name, version: manifest.version }),
  });
});

test("every component is reached from the provider, and each but the zips has a licence", () => {
  expect(new Set(inside(manifest.name))).toEqual(new Set(BILL.components));
  expect(ALL.filter(({ type, licenses }) => type !== "file" && !licenses?.length)).toEqual([]);
});

test.each(BUILT)(
  "it has the zip for %s, with Bun, QuickJS, the C library and each package of the notices",
  (platform) => {
    const zip = inDist(`${platform}.zip`);
    expect(byRef(basename(zip)).hashes).toEqual([{ alg: "SHA-256", content: sha256(readFileSync(zip)) }]);
    const held = inside(basename(zip));
    const named = (name) => held.filter((one) => one.name === name);
    expect(named("Bun")).toMatchObject([
      { version: BUN_VERSION, hashes: [{ content: platformNamed(platform).sha256 }] },
    ]);
    expect(named("QuickJS")).toMatchObject([{ version: expect.stringMatching(/^\d{4}-\d\d-\d\d/) }]);
    expect(named("WebKit")).toMatchObject([{ version: expect.stringMatching(/^[0-9a-f]{40}$/) }]);
    const [system, processor] = platform.split("_");
    expect(named("libc6")).toMatchObject(
      system === "linux" ? [{ purl: expect.stringContaining(`arch=${processor}`) }] : [],
    );

    const packages = held.filter(({ name, purl }) => name !== "Bun" && purl?.startsWith("pkg:npm/"));
    const noticed = [...noticesOf(platform).keys()].flatMap((title) => /^(\S+ \d\S+) \(/.exec(title)?.[1] ?? []);
    expect([BILL.metadata.component, ...packages].map(({ name, version }) => `${name} ${version}`).sort()).toEqual(
      noticed.sort(),
    );
    expect(packages.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(manifest.dependencies)));
    for (const { "bom-ref": folder, hashes } of packages) {
      expect(lock.packages[folder].dev, folder).toBeUndefined();
      expect(`sha512-${Buffer.from(hashes[0].content, "hex").toString("base64")}`).toBe(
        lock.packages[folder].integrity,
      );
    }
  },
);
