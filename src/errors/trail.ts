/** A key, or a position in a sequence. */
export type Step = string | number;

/** The way to a place, innermost step first, so that it is cheap to extend and safe to keep. The top is `undefined`. */
export type Trail = { readonly parent: Trail; readonly step: Step } | undefined;

export function stepsOfTrail(trail: Trail): Step[] {
  const steps: Step[] = [];
  for (let at = trail; at; at = at.parent) steps.push(at.step);
  return steps.reverse();
}
