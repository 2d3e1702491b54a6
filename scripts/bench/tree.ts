// A whole plan over a tree of files with mounts, parents and defaults, beside the same result written out in full.

import { many } from "../../test/support/over-limit.ts";
import { comparePlans, type Files, workload } from "./installed.ts";

export const TREE_OPTIONS = {
  mounts: { "org/*.yaml": "", "teams/{team}.yaml": "teams.{team}" },
  extends_key: "extends",
  defaults_from: "defaults",
};

const ORG = `_templates:
  small: { cpu: 1, memory_mb: 512 }
defaults:
  teams:
    "*":
      "*": { public: false, labels: { tier: web } }
`;

/** A file for each team, with ten services. Written out, a file has about 100 lines. */
export function treeFiles(teams: number, form: "with the steps" | "written out"): Record<string, string> {
  const isShort = form === "with the steps";
  const service = (i: number): string[] => [
    `service_${i}:`,
    `  image: app:${i}`,
    `  replicas: ${1 + i}`,
    "  resources:",
    ...(isShort ? ["    extends: _templates.small"] : ["    cpu: 1", "    memory_mb: 512", "  public: false"]),
    "  labels:",
    `    team: "t${i}"`,
    ...(isShort ? [] : ["    tier: web"]),
  ];
  const services = many(10, service).flat();
  const fileOf = (team: string): string[] =>
    isShort ? services : ["teams:", `  ${team}:`, ...services.map((line) => `    ${line}`)];
  const files = many(teams, (i) => [`teams/t${i}.yaml`, `${fileOf(`t${i}`).join("\n")}\n`]);
  return { "org/base.yaml": isShort ? ORG : "", ...Object.fromEntries(files) };
}

function planOf(form: Parameters<typeof treeFiles>[1], options: object): Files {
  const expression = `dm::load([for name in local.names : file(name)], merge({ names = local.names }, ${JSON.stringify(options)})).teams`;
  const locals = 'locals {\n  names = sort(fileset(path.module, "*/*.yaml"))\n}\n';
  return { ...workload([], expression), ...treeFiles(200, form), "files.tf": locals };
}

export function benchTree(ours: string): Promise<void> {
  return comparePlans({
    name: "load of 200 files with mounts, parents and defaults : the same written out",
    target: 1.3,
    plan: [ours, planOf("with the steps", TREE_OPTIONS)],
    against: [ours, planOf("written out", {})],
  });
}
