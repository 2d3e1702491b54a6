/**
 * Follows the library through its evaluation. Where it knows only valid and invalid, this also knows that a verdict
 * can be unknown, and it gathers the findings.
 *
 * `instance.ts` gives the library the value to walk. After each keyword, `keyword-verdict.ts` works out its verdict,
 * and `closest.ts` picks what to report where no branch fits. `messages.ts` words the findings.
 *
 * @example
 * // Under { required = ["a"], properties = { b = { minimum = 1 } } }, the value { b = (an unknown number) } has one
 * // finding: `a` is missing. The verdict on `b` is unknown, so it is judged at apply.
 */

import type { EvaluationPlugin } from "@hyperjump/json-schema/experimental";
import type { Value } from "../../cty/value.ts";
import { InputError, LimitError } from "../../errors/errors.ts";
import { CHECK_STEPS_PER_VALUE, figure, MAX_CHECK_STEPS } from "../../errors/limits.ts";
import { type Graph, type Keyword, keywordIn } from "../compile/graph.ts";
import { mistakeInSchema, TOP_OF_SCHEMA } from "../compile/source.ts";
import { applySchema, type Context } from "../keywords/define.ts";
import { outcomesFor } from "../keywords/reference.ts";
import { type Application, type Check, type Instance, instanceOf, type RunningCheck } from "./instance.ts";
import { verdictOfKeyword } from "./keyword-verdict.ts";
import { allOf, FITS, type Finding, failing, UNKNOWN, type Verdict } from "./verdict.ts";

/** The library makes one for each keyword, and passes it to the subschemas that the keyword applies. */
interface Frame extends Context {
  own?: Keyword;
  /** The value that the keyword is applied to, and the schema that has it. */
  instance?: Instance;
  uri?: string;
  /** How many schemas have been applied to this same value on the way here. */
  inPlace?: number;
  /** The frame of the keyword that applied this schema. */
  outer?: Frame;
  /** Of the subschema that is being applied: its URI, and the verdicts of its keywords so far. */
  inner?: { readonly uri: string; readonly verdicts: Verdict[] };
}

/** More than this can only be a loop of references. */
const MAX_IN_PLACE = 500;

const judge: EvaluationPlugin<Frame> = {
  beforeSchema(uri, node, frame) {
    const { check } = node as unknown as Instance;
    spend(check, 1);
    if ((frame.inPlace ?? 0) > MAX_IN_PLACE) throw loopEndingIn(frame, check.graph);
    frame.inner = { uri, verdicts: [] };
  },
  beforeKeyword(keyword, node, frame, outer) {
    frame.own = keywordIn(keyword);
    frame.instance = node as unknown as Instance;
    frame.uri = outer.inner?.uri;
    frame.inPlace = outer.instance === frame.instance ? (outer.inPlace ?? 0) + 1 : 0;
    frame.outer = outer;
    frame.verdicts = [];
  },
  afterKeyword(_keyword, _node, { own, uri = "", instance, answer, verdicts = [] }, valid, outer) {
    if (!own || !instance) return;
    const verdict = verdictOfKeyword({ own, uri, instance, valid, answer, verdicts });
    if (verdicts.length === 0) spend(instance.check, 2 * verdict.findings.length);
    if (verdict !== FITS) outer.inner?.verdicts.push(verdict);
  },
  afterSchema(uri, node, frame) {
    const at = node as unknown as Instance;
    const isFalse = at.check.graph.isFalse(uri);
    const verdict = isFalse
      ? failing([{ keyword: "false", detail: frame.own?.keyword ?? "", at, uri: frame.uri ?? uri }])
      : withoutEchoes(allOf(frame.inner?.verdicts ?? []), at, uri);
    // Kubernetes refuses a field that a CRD does not name even if it is null.
    const refusesNull = isFalse && !at.check.ignore_nulls;
    const mayNotApply = at.mayBeAbsent && frame.instance !== at && !refusesNull;
    frame.verdicts?.push(mayNotApply && verdict.fits === "no" ? UNKNOWN : verdict);
  },
};

export const JUDGE: EvaluationPlugin = judge;

/**
 * References came back to a schema without stepping into the value. That is a mistake only if a value reaches the loop,
 * so it is found during the check.
 */
class LoopError extends InputError {}

function loopEndingIn(last: Frame, graph: Graph): LoopError {
  const way: string[] = [];
  for (let frame: Frame | undefined = last; frame?.uri && frame.instance === last.instance; frame = frame.outer) {
    way.unshift(frame.uri);
  }
  const loop = way.filter((uri, index) => way.includes(uri, index + 1));
  const references = (loop.length > 0 ? loop : way).flatMap((uri) => graph.compiled(uri, "source") ?? []);
  const { source } = references.find(({ uri }) => uri !== undefined) ?? references[0] ?? {};
  const { problem } = mistakeInSchema(
    source ?? TOP_OF_SCHEMA,
    [],
    "its references go round in a loop without reading the value; put one of them under properties or items",
  );
  return new LoopError(problem);
}

/** The keys of a subschema that fails count as unevaluated, but calling them unexpected would mislead. */
function withoutEchoes(verdict: Verdict, object: Instance, uri: string): Verdict {
  if (verdict.findings.length === 0) return verdict;
  const isEcho = (finding: Finding): boolean =>
    finding.keyword === "false" &&
    finding.detail === "unevaluatedProperties" &&
    finding.uri === uri &&
    object.check.graph.declaredKeys(uri).has(String(finding.at.trail?.step));
  if (!verdict.findings.some(isEcho) || verdict.findings.every(isEcho)) return verdict;
  return { ...verdict, findings: verdict.findings.filter((finding) => !isEcho(finding)) };
}

function spend(check: RunningCheck, steps: number): void {
  check.steps += steps;
  if (check.steps <= MAX_CHECK_STEPS + CHECK_STEPS_PER_VALUE * check.size) return;
  throw new LimitError(
    `the check would take more than the limit of ${figure(MAX_CHECK_STEPS)} steps ` +
      `(plus ${CHECK_STEPS_PER_VALUE} for each value); look for references that multiply, or check less at once`,
  );
}

/** When the stack runs out, the reference half way down is judged first. The next try finds its verdict kept. */
function verdictOf({ uri, instance }: Application): Verdict {
  const { check } = instance;
  const { ast } = check.graph;
  for (;;) {
    check.following = [];
    try {
      const verdicts: Verdict[] = [];
      const frame: Frame = { ast, plugins: [...ast.plugins], verdicts, instance };
      const valid = applySchema(uri, instance, frame);
      const verdict = allOf(verdicts);
      outcomesFor(instance).set(uri, { valid, verdict });
      return verdict;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    const halfWay = check.following[Math.floor(check.following.length / 2)];
    if (!halfWay) {
      throw new LimitError("the value and the schema together are nested past the limit of the stack; flatten one");
    }
    verdictOf(halfWay);
  }
}

/** What is certainly wrong with a value, in the order of the value. */
export function findingsIn(value: Value, check: Check): Finding[] {
  const running = { ...check, size: 0, steps: 0, found: 0, unions: { with: new Map() }, following: [] };
  const instance = instanceOf(value, undefined, running);
  try {
    const { findings } = verdictOf({ uri: check.graph.root, instance });
    running.found = findings.length;
    return findings.toSorted((a, b) => a.at.order - b.at.order);
  } catch (error) {
    // Once the unknowns are known, the value may take another way.
    if (error instanceof LoopError && !instance.isKnown) return [];
    throw error;
  }
}
