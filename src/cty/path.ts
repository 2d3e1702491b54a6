import { isIdentifier, quote } from "./text.ts";

/** A key, or a position in a sequence. */
export type Step = string | number;
export type Path = readonly Step[];

export function appendStep(path: string, step: Step): string {
  if (typeof step === "number") return `${path}[${step}]`;
  if (!isIdentifier(step)) return `${path}[${quote(step)}]`;
  return path === "" ? step : `${path}.${step}`;
}

/** A path in Terraform's syntax, such as `spec.ports[0]` or `tags["a.b/c"]`. */
export function formatPath(path: Path): string {
  return path.reduce<string>(appendStep, "");
}

/** Like `formatPath`, with words for the empty path. */
export function describePath(path: Path): string {
  return path.length === 0 ? "the top level" : formatPath(path);
}

/** A path that is cheap to extend and safe to keep. The empty one is `undefined`. */
export type Trail = { readonly parent: Trail; readonly step: Step } | undefined;

export function describeTrail(trail: Trail): string {
  const path: Step[] = [];
  for (let at = trail; at; at = at.parent) path.push(at.step);
  return describePath(path.reverse());
}
