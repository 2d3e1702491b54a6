// The three ways to write the path of a leaf.

import { InputError } from "../../errors/errors.ts";
import { MAX_DEPTH, tooDeep } from "../../errors/limits.ts";
import { quote } from "../../errors/quote.ts";
import { columnIn } from "../../errors/text.ts";
import { appendStep, type Step } from "../../errors/trail.ts";
import { parsePath } from "../parse.ts";

export type PathStyle =
  { readonly kind: "terraform" | "helm" } | { readonly kind: "joined"; readonly separator: string };

/** Helm's `--set` ends a name at any of `= [ , .`, and takes the character after a backslash as it is. */
const HELM_SPECIAL = /[\\.,=[\]]/g;
const HELM_STEP = /\[(0|[1-9]\d*)\]|(^|\.)((?:[^\\.,=[]|\\.)*)/sy;

/** `path` is unset at the top. */
export function extendPath(path: string | undefined, step: Step, style: PathStyle): string {
  if (style.kind === "joined") return path === undefined ? String(step) : `${path}${style.separator}${step}`;
  if (style.kind === "terraform" || typeof step === "number") return appendStep(path ?? "", step);
  if (path === undefined && step === "") {
    throw new InputError('the key "" at the top level has no name in the helm style; rename it, or use another style');
  }
  const name = step.replace(HELM_SPECIAL, "\\$&");
  return path === undefined ? name : `${path}.${name}`;
}

/** In the joined style all steps are keys, since only their siblings tell whether digits are a position. */
export function readLeafPath(text: string, style: PathStyle): Step[] {
  const steps = splitPath(text, style);
  if (steps.length > MAX_DEPTH) throw tooDeep("a path");
  return steps;
}

function splitPath(text: string, style: PathStyle): Step[] {
  if (style.kind === "joined") return text.split(style.separator, MAX_DEPTH + 1);
  if (style.kind === "helm") return splitHelmPath(text);
  return parsePath(text, { name: "the path" }).map((step) => {
    if ("key" in step) return step.key;
    if (step.kind === "position" && step.position >= 0) return step.position;
    throw new InputError(`the path ${quote(text)} must name one place by keys and positions from the start`);
  });
}

function splitHelmPath(text: string): Step[] {
  const steps: Step[] = [];
  for (let at = 0; at < text.length && steps.length <= MAX_DEPTH; at = HELM_STEP.lastIndex) {
    HELM_STEP.lastIndex = at;
    const [matched, position, dot, name = ""] = HELM_STEP.exec(text) ?? [];
    if (!matched || (at === 0 && dot)) {
      throw new InputError(
        `the path ${quote(text.slice(0, 200))} is malformed at column ${columnIn(text, at)}: ` +
          'expected a name, "." or a position such as [0], with a backslash before any of \\ . , = [ in a name',
      );
    }
    steps.push(position === undefined ? name.replace(/\\(.)/gs, "$1") : Number(position));
  }
  return steps;
}
