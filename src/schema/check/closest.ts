// Where no branch of `oneOf` or `anyOf` fits, the findings of all would bury the one that matters.

import type { Choices } from "../keywords/values.ts";
import type { Instance } from "./instance.ts";
import { FITS, type Finding, failing, type Verdict } from "./verdict.ts";

export function closestBranch(branches: readonly Verdict[], value: Instance, keyword: string): Verdict {
  const isWrongType = (one: Finding): boolean => one.at === value && (one.keyword === "type" || !!one.isFalseSchema);
  const rightType = branches.filter(({ findings }) => !findings.some(isWrongType));
  const candidates = rightType.length > 0 ? rightType : branches;
  const alike = rightType.length > 0 ? sameChoice(rightType, value) : sameType(branches, value);
  if (alike) return failing([alike]);
  const distanceOf = ({ findings, matched }: Verdict): number[] => [
    findings.filter((one) => isWrongTag(one, value)).length,
    -matched,
    findings.filter(({ at, isFalseSchema }) => at === value || isFalseSchema).length,
    findings.length,
  ];
  const [closest = FITS] = candidates
    .map((branch) => ({ branch, distance: distanceOf(branch) }))
    .sort((a, b) => a.distance.map((part, i) => part - (b.distance[i] ?? 0)).find(Boolean) ?? 0)
    .map(({ branch }) => branch);
  if (candidates.length > 1) for (const finding of closest.findings) finding.closestOf ??= keyword;
  return closest;
}

function isChoice({ keyword }: Finding): boolean {
  return keyword === "const" || keyword === "enum";
}

function isNear({ at }: Finding, value: Instance): boolean {
  return at === value || at.trail?.parent === value.trail;
}

/** An attribute that can have only one value, such as `kind`, says which branch was meant. */
function isWrongTag(finding: Finding, value: Instance): boolean {
  return isChoice(finding) && isNear(finding, value) && (finding.detail as Choices).size === 1;
}

/** If the value has the type of no branch, one finding names them all. */
function sameType(branches: readonly Verdict[], value: Instance): Finding | undefined {
  const misses = branches.flatMap(({ findings }) =>
    findings.filter(({ at, keyword }) => at === value && keyword === "type"),
  );
  const types = new Set(misses.flatMap(({ detail }) => detail as string[]));
  return types.size > 0 ? { at: value, keyword: "type", detail: [...types] } : undefined;
}

/** Likewise if every branch asks for other values at one place. */
function sameChoice(branches: readonly Verdict[], value: Instance): Finding | undefined {
  if (branches.length < 2) return undefined;
  for (const { at } of branches[0]?.findings.filter((one) => isChoice(one) && isNear(one, value)) ?? []) {
    const misses = branches.flatMap(({ findings }) => findings.find((one) => one.at === at && isChoice(one)) ?? []);
    if (misses.length < branches.length) continue;
    return { at, keyword: "enum", detail: new Map(misses.flatMap(({ detail }) => [...(detail as Choices)])) };
  }
  return undefined;
}
