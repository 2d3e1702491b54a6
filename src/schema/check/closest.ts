// Where no branch of `oneOf` or `anyOf` fits, the findings of all would bury the one that matters. So we either sum
// the branches up in one finding, or report only the branch that was most likely meant.

import type { Choices } from "../compile/graph.ts";
import { hasKey, type Instance, type RunningCheck } from "./instance.ts";
import { type Branching, type Evaluation, FITS, type Finding, failing, isAboutForm, type Verdict } from "./verdict.ts";

type Miss = Finding & { readonly keyword: "const" | "enum" };

/** `uris` are those of the branches. */
export function closestBranch(evaluation: Evaluation, of: Branching, uris: readonly string[]): Verdict {
  const { verdicts: branches, instance: value, uri } = evaluation;
  const rightType = branches.filter(({ findings }) => !findings.some((one) => isWrongType(one, value)));
  const otherTypes = typesWanted(branches, value);
  if (rightType.length === 0 && otherTypes.length > 0) {
    return failing([{ keyword: "type", detail: otherTypes, at: value, uri }]);
  }
  const place = placeOfChoice(rightType, value);
  const candidates = place ? withFittingTags(rightType, place, value) : rightType.length > 0 ? rightType : branches;
  if (place && (candidates.length > 1 || place === value)) {
    return failing([allChoices(candidates, { at: place, uri }, place === value ? otherTypes : [])]);
  }
  const onlyLack = candidates.length > 1 && candidates.every((branch) => onlyLacksKeys(branch, value));
  const begun = onlyLack ? mostBegun(candidates, evaluation, uris) : candidates;
  if (onlyLack && begun.length > 1) return failing(lacksOfAll(begun, evaluation, of));
  const closest = nearest(begun, value);
  const isGuess = rightType.length !== 1 && branches.length > 1;
  const findings = closest.findings.map((one) => withOtherTypes(one, value, otherTypes));
  return { ...closest, findings: findings.map((one) => (isGuess && !one.closestOf ? { ...one, closestOf: of } : one)) };
}

/** One finding with the choices of every branch. The value may also have been meant for a branch of another type. */
function allChoices(
  branches: readonly Verdict[],
  { at, uri }: Pick<Finding, "at" | "uri">,
  otherTypes: readonly string[],
): Finding {
  const misses = branches.flatMap(({ findings }) => findings.filter(isMiss).find((one) => one.at === at) ?? []);
  const orTypes = [...new Set([...otherTypes, ...misses.flatMap(({ orTypes = [] }) => orTypes)])];
  const [first] = misses;
  if (first && misses.length === 1) return { ...first, orTypes, closestOf: undefined };
  return { keyword: "enum", detail: unionOf(misses, at.check), at, uri, orTypes };
}

/** Many values can miss the same branches, so their choices are put together only once. */
function unionOf(misses: readonly Miss[], check: RunningCheck): Choices {
  let union = check.unions;
  for (const { detail } of misses) {
    const next = union.with.get(detail) ?? { with: new Map() };
    union.with.set(detail, next);
    union = next;
  }
  union.choices ??= new Map(misses.flatMap(({ detail }) => [...detail]));
  return union.choices;
}

/** A string such as "ten" that fails a pattern was probably meant for the branch that takes a number. */
function withOtherTypes(finding: Finding, value: Instance, otherTypes: readonly string[]): Finding {
  if (otherTypes.length === 0 || finding.at !== value || !isAboutForm(finding)) return finding;
  return { ...finding, orTypes: [...new Set([...(finding.orTypes ?? []), ...otherTypes])] };
}

function nearest(branches: readonly Verdict[], value: Instance): Verdict {
  const distanceOf = ({ findings, matched }: Verdict): number[] => [
    findings.filter((one) => isWrongTag(one, value)).length,
    -matched,
    findings.filter(({ at, keyword }) => at === value || keyword === "false").length,
    findings.length,
  ];
  const [closest = FITS] = branches
    .map((branch) => ({ branch, distance: distanceOf(branch) }))
    .sort((a, b) => a.distance.map((part, i) => part - (b.distance[i] ?? 0)).find(Boolean) ?? 0)
    .map(({ branch }) => branch);
  return closest;
}

function isWrongType({ at, keyword }: Finding, value: Instance): boolean {
  return at === value && (keyword === "type" || keyword === "false");
}

function typesWanted(branches: readonly Verdict[], value: Instance): string[] {
  const findings = branches.flatMap((branch) => branch.findings);
  return [...new Set(findings.flatMap((one) => (one.at === value && one.keyword === "type" ? one.detail : [])))];
}

function isMiss(finding: Finding): finding is Miss {
  return finding.keyword === "const" || finding.keyword === "enum";
}

/** Whether a finding says that the value, or a member of it, is none of some choices. */
function isNearChoice(finding: Finding, value: Instance): finding is Miss {
  return isMiss(finding) && (finding.at === value || finding.at.trail?.parent === value.trail);
}

/** A tag is an attribute that can have only one value, such as `kind`. It says which branch was meant. */
function isWrongTag(finding: Finding, value: Instance): boolean {
  return isNearChoice(finding, value) && finding.detail.size === 1;
}

/** A place at which every branch asks for other values. Of several, it is the one that is most often a tag. */
function placeOfChoice(branches: readonly Verdict[], value: Instance): Instance | undefined {
  const tallies = new Map<Instance, { misses: number; tags: number }>();
  for (const branch of branches) {
    const misses = branch.findings.filter((one) => isNearChoice(one, value));
    for (const [at, finding] of new Map(misses.map((one) => [one.at, one]))) {
      const tally = tallies.get(at) ?? { misses: 0, tags: 0 };
      tallies.set(at, { misses: tally.misses + 1, tags: tally.tags + Number(isWrongTag(finding, value)) });
    }
  }
  const shared = [...tallies].filter(([, { misses }]) => misses === branches.length);
  return shared.sort(([, a], [, b]) => b.tags - a.tags)[0]?.[0];
}

/** To offer at `place` the choices of a branch that is ruled out elsewhere would lead to the next error. */
function withFittingTags(branches: readonly Verdict[], place: Instance, value: Instance): Verdict[] {
  const misses = branches.map(({ findings }) => findings.filter((one) => one.at !== place && isNearChoice(one, value)));
  const fewest = misses.reduce((least, { length }) => Math.min(least, length), Infinity);
  return branches.filter((_, index) => misses[index]?.length === fewest);
}

function onlyLacksKeys({ findings }: Verdict, value: Instance): boolean {
  return findings.every((one) => one.at === value && one.keyword === "lack" && one.detail.neededBy === undefined);
}

/** The branches of whose required keys the value has the most. Who has set `user` needs `password`, not `token`. */
function mostBegun(
  branches: readonly Verdict[],
  { verdicts, instance }: Evaluation,
  uris: readonly string[],
): Verdict[] {
  const uriOf = new Map(verdicts.map((verdict, index) => [verdict, uris[index]]));
  const counts = branches.map(
    (branch) =>
      [...instance.check.graph.requiredKeys(uriOf.get(branch) ?? "")].filter((key) => hasKey(instance, key)).length,
  );
  const most = counts.reduce((a, b) => Math.max(a, b));
  return branches.filter((_, index) => counts[index] === most);
}

/** The missing keys that every branch needs, or else the alternatives. */
function lacksOfAll(branches: readonly Verdict[], { instance: at, uri }: Evaluation, of: Branching): Finding[] {
  const keyOf = (finding: Finding): string => (finding.keyword === "lack" ? finding.detail.key : "");
  const groups = branches.map(({ findings }) => new Set(findings.map(keyOf)));
  const common = branches[0]?.findings.filter((one) => groups.every((keys) => keys.has(keyOf(one)))) ?? [];
  if (common.length > 0) return common;
  return [{ keyword: "keyGroups", detail: { groups: groups.map((keys) => [...keys]), of }, at, uri }];
}
