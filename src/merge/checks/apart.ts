// Two keys that different layers have set, and that their tool does not take together.

import type { Problem } from "../../errors/problem.ts";
import { isAlternative } from "../choices.ts";
import type { Apart } from "../options/reserved.ts";
import { areOfTwoLayers, describePart, type Fault, isLater, memberOf, type Part, problemAt, textIn } from "./part.ts";

export function clashIn(map: Part, { alternatives, within, advice }: Apart): Fault[] {
  const [a, b] = alternatives.map((one) => {
    const member = memberOf(map, one.key);
    return isAlternative(member?.draft, one) === "yes" ? member : undefined;
  });
  if (!a || !b || (within !== undefined && kindAround(map) !== within)) return [];
  const [earlier, later] = isLater(a, b) ? [b, a] : [a, b];
  const problem = (): Problem =>
    problemAt(later.trail, later, { says: `and ${describePart(earlier)} exclude each other`, advice });
  return [{ id: "", isOfMerge: areOfTwoLayers(a, b), problem }];
}

function kindAround(part: Part | undefined): string | undefined {
  const kind = memberOf(part, "kind");
  return kind || !part ? textIn(kind) : kindAround(part.parent);
}
