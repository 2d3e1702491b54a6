// Lists in CycloneDX what each zip of a release holds. It has no date and nothing random, so a rebuild gives the same file.

import { readFileSync } from "node:fs";
import { ComponentType, ExternalReferenceType, HashAlgorithm } from "@cyclonedx/cyclonedx-library/Enums";
import * as Models from "@cyclonedx/cyclonedx-library/Models";
import { JSON as Json, JsonSerializer } from "@cyclonedx/cyclonedx-library/Serialize";
import { Spec1dot6 } from "@cyclonedx/cyclonedx-library/Spec";
import { JsonStrictValidator } from "@cyclonedx/cyclonedx-library/Validation";
import manifest from "../../package.json" with { type: "json" };
import { namespaceOfProject, repositoryOf } from "../docs/published.ts";
import { inProject } from "../paths.ts";
import type { Contents } from "./assemble.ts";
import { sha256 } from "./download.ts";
import type { Glibc } from "./glibc.ts";
import { type Part, partsOfBun } from "./in-bun.ts";
import { BUN_VERSION, type Platform } from "./platforms.ts";

/** One zip. */
export interface Shipped extends Contents {
  readonly platform: Platform;
  readonly file: string;
  readonly sha256: string;
}

interface Item {
  /** What other items call it. No two have the same. */
  readonly id: string;
  readonly name: string;
  readonly type?: ComponentType;
  readonly version?: string | undefined;
  readonly description?: string;
  readonly licence?: string;
  readonly purl?: string;
  readonly source?: string | undefined;
  readonly hash?: readonly [HashAlgorithm, string];
  readonly needs?: readonly string[];
}

interface Locked {
  readonly version: string;
  readonly license: string;
  readonly integrity: string;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
}

const QUICKJS_PACKAGE = "node_modules/@jitl/quickjs-wasmfile-release-sync";

const read = (path: string): string => readFileSync(inProject(path), "utf8");
const npmUrl = (name: string, version: string): string => `pkg:npm/${name.replace("@", "%40")}@${version}`;

function npmItems(folders: readonly string[]): Item[] {
  const { packages } = JSON.parse(read("package-lock.json")) as { packages: Record<string, Locked> };
  return folders.map((folder) => {
    const { name, version } = JSON.parse(read(`${folder}/package.json`)) as { name: string; version: string };
    const locked = packages[folder];
    if (locked?.version !== version) throw new Error(`${name} ${version} is not in package-lock.json; run "npm ci"`);
    const bundled = Object.keys({ ...locked.dependencies, ...locked.peerDependencies }).flatMap(
      (other) =>
        [`${folder}/node_modules/${other}`, `node_modules/${other}`].find((one) => folders.includes(one)) ?? [],
    );
    return {
      ...{ id: folder, name, version, licence: locked.license, purl: npmUrl(name, version) },
      hash: [HashAlgorithm["SHA-512"], Buffer.from(locked.integrity.replace(/^sha512-/, ""), "base64").toString("hex")],
      needs: folder === QUICKJS_PACKAGE ? [...bundled, "quickjs"] : bundled,
    };
  });
}

/** The package that brings QuickJS has a version of its own, and states QuickJS's only in its README. */
function quickjsItem(): Item {
  const stated = /^Version \[(.+?)\]\(https:\/\/github\.com\/bellard\/quickjs\/commit\/(\w+)\)/m;
  const [, version, commit] = stated.exec(read(`${QUICKJS_PACKAGE}/README.md`)) ?? [];
  if (!version) throw new Error(`${QUICKJS_PACKAGE}/README.md no longer states the version of QuickJS`);
  return {
    ...{ id: "quickjs", name: "QuickJS", version, licence: "MIT", purl: `pkg:github/bellard/quickjs@${commit}` },
    description: "Compiled to WebAssembly, and changed so that it counts its steps.",
    source: "https://github.com/bellard/quickjs",
  };
}

function partItem({ name, version, source, licences }: Part): Item {
  return { id: `bun/${name}`, name, version, source, licence: licences.join(" AND "), description: "Inside Bun." };
}

function bunItem({ name, bun, sha256: digest }: Platform, parts: readonly Item[]): Item {
  return {
    ...{ id: `bun-${bun}`, name: "Bun", version: BUN_VERSION, type: ComponentType.Platform, licence: "MIT" },
    description: `The runtime for ${name}. SECURITY.md says what is changed in it.`,
    purl: npmUrl(`@oven/bun-${bun}`, BUN_VERSION),
    source: "https://github.com/oven-sh/bun",
    hash: [HashAlgorithm["SHA-256"], digest],
    needs: parts.map(({ id }) => id),
  };
}

/** Scanners find Debian's advisories by the source package, which is `upstream`. */
function glibcItem({ name, version, architecture, sha256: digest }: Glibc): Item {
  return {
    ...{ id: `${name}-${architecture}`, name, version, licence: "LGPL-2.1-or-later" },
    description: "The GNU C Library (glibc), unchanged from Debian 12.",
    purl: `pkg:deb/debian/${name}@${encodeURIComponent(version)}?arch=${architecture}&distro=debian-12&upstream=glibc`,
    hash: [HashAlgorithm["SHA-256"], digest],
  };
}

function itemsOf(shipped: readonly Shipped[]): Item[] {
  const parts = partsOfBun().map(partItem);
  const zips = shipped.flatMap(({ platform, file, sha256: digest, packages, glibc }): Item[] => {
    const runtime = [bunItem(platform, parts), ...(glibc ? [glibcItem(glibc)] : [])];
    const needs = [...runtime.map(({ id }) => id), ...packages];
    return [
      { id: file, name: file, type: ComponentType.File, hash: [HashAlgorithm["SHA-256"], digest], needs },
      ...runtime,
    ];
  });
  const folders = [...new Set(shipped.flatMap(({ packages }) => packages))].sort();
  return [...zips, ...npmItems(folders), quickjsItem(), ...parts];
}

function componentOf(item: Item): Models.Component {
  const { id, name, type = ComponentType.Library, version, description, purl, licence, source, hash } = item;
  const component = new Models.Component(type, name, { bomRef: id, version, description, purl });
  if (licence) {
    const isExpression = licence.includes(" ");
    component.licenses.add(isExpression ? new Models.LicenseExpression(licence) : new Models.SpdxLicense(licence));
  }
  if (source) component.externalReferences.add(new Models.ExternalReference(source, ExternalReferenceType.VCS));
  if (hash) component.hashes.set(...hash);
  return component;
}

/** A UUID of version 8, which is the one for a hash of one's own choice. GitHub attests no bill without a number. */
function serialNumberOf(items: readonly Item[]): string {
  const digits = sha256(Buffer.from(JSON.stringify(items)));
  return digits.replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, "urn:uuid:$1-$2-8$3-8$4-$5");
}

export async function billOfMaterials(shipped: readonly Shipped[]): Promise<string> {
  const namespace = namespaceOfProject();
  const { name, version, description, license: licence } = manifest;
  const provider: Item = {
    ...{ id: name, name, version, description, licence, type: ComponentType.Application },
    source: namespace && repositoryOf(namespace),
    needs: shipped.map(({ file }) => file),
  };
  const items = [provider, ...itemsOf(shipped)];
  const components = new Map(items.map((item) => [item.id, componentOf(item)]));
  const bom = new Models.Bom({ serialNumber: serialNumberOf(items) });
  for (const { id, needs = [] } of items) {
    const component = components.get(id) as Models.Component;
    for (const other of needs) component.dependencies.add((components.get(other) as Models.Component).bomRef);
    if (id === provider.id) bom.metadata.component = component;
    else bom.components.add(component);
  }
  const text = new JsonSerializer(new Json.Normalize.Factory(Spec1dot6)).serialize(bom, { space: 2 });
  const faults: unknown = await new JsonStrictValidator(Spec1dot6.version).validate(text);
  if (faults) throw new Error(`the bill of materials does not fit CycloneDX's schema: ${JSON.stringify(faults)}`);
  return `${text}\n`;
}
