// Hides parts of a call's arguments behind unknowns, and holds what is then planned against the real result.
import { compareNumbers } from "../../src/cty/number.ts";
import { DYNAMIC, hasDynamic, isCollectionType, mapMemberTypes, membersMatch, typesEqual } from "../../src/cty/type.ts";
import { isWhollyKnown, withinBounds } from "../../src/cty/unknown.ts";
import * as cty from "../../src/cty/value.ts";
import { checkWithDice } from "./random.ts";
import { outcomeOf, overTheWire, show } from "./values.ts";

function trueRefinements(dice, value) {
  const facts = value.kind !== "null" && !dice.oneIn(3) ? { notNull: true } : {};
  if (!dice.oneIn(2)) return facts;
  if (value.kind === "string") return { ...facts, prefix: value.value.slice(0, dice.below(3)) };
  if (value.kind === "number") return { ...facts, lower: { value: value.value, inclusive: true } };
  return "element" in value ? { ...facts, minLength: dice.below(cty.sizeOf(value) + 1), maxLength: 9 } : facts;
}

const loosen = (dice, type) => (dice.oneIn(5) ? DYNAMIC : mapMemberTypes(type, (member) => loosen(dice, member)));

/** Inside a collection an unknown keeps its type, since all elements share one. */
export function hide(dice, value, odds, inCollection = false) {
  if (dice.oneIn(odds)) {
    const type = inCollection || !dice.oneIn(3) ? cty.typeOf(value) : loosen(dice, cty.typeOf(value));
    return cty.unknownValue(type, trueRefinements(dice, value));
  }
  const inner = (member) => hide(dice, member, odds, inCollection || "element" in value);
  if (cty.isMapping(value)) {
    const entries = new Map([...value.entries].map(([key, member]) => [key, inner(member)]));
    return value.kind === "map" ? cty.mapValue(value.element, entries) : cty.objectValue(entries);
  }
  if (!cty.isSequence(value)) return value;
  const items = value.items.map(inner);
  if (value.kind === "tuple") return cty.tupleValue(items);
  if (value.kind === "list") return cty.listValue(value.element, items);
  // In a set, an unknown may prove equal to another element, and stands in no particular place.
  const twins =
    value.items.length > 0 && dice.oneIn(odds) ? [inner(value.items[0])].filter((one) => !isWhollyKnown(one)) : [];
  return {
    ...value,
    items: [...items.filter(isWhollyKnown), ...twins, ...items.filter((one) => !isWhollyKnown(one)).reverse()],
  };
}

const conforms = (real, planned) => planned.kind === "dynamic" || membersMatch(real, planned, conforms);

function fitsUnknown(real, planned) {
  const { notNull, prefix = "", minLength = 0, maxLength = Infinity } = planned.refinements;
  if (!conforms(cty.typeOf(real), planned.type)) return false;
  if (real.kind === "null") return !notNull;
  if (real.kind === "string") return real.value.startsWith(prefix);
  if (real.kind === "number") return withinBounds(real.value, planned);
  return !isCollectionType(planned.type) || (cty.sizeOf(real) >= minLength && cty.sizeOf(real) <= maxLength);
}

/** Whether every value, key, length and type that `planned` states holds of `real`. */
export function agrees(planned, real) {
  if (planned.kind === "unknown") return fitsUnknown(real, planned);
  if (planned.kind !== real.kind) return false;
  if (planned.kind === "null") return typesEqual(planned.type, real.type);
  if (planned.kind === "number") return compareNumbers(planned.value, real.value) === 0;
  if (cty.isLiteral(planned)) return planned.value === real.value;
  if ("element" in planned) {
    const open = hasDynamic(planned.element) && !isWhollyKnown(planned);
    if (!(open ? conforms : typesEqual)(real.element, planned.element)) return false;
  }
  if (planned.kind === "set") {
    return (
      planned.items.every((one) => real.items.some((other) => agrees(one, other))) &&
      real.items.every((other) => planned.items.some((one) => agrees(one, other)))
    );
  }
  const members = new Map(cty.stepsOf(real));
  return (
    cty.sizeOf(planned) === members.size &&
    [...cty.stepsOf(planned)].every(([step, member]) => members.has(step) && agrees(member, members.get(step)))
  );
}

/**
 * `makeArguments` gives known arguments for `name`. `call` is there for a test that breaks the function, and
 * `keepKnown` lists the positions of arguments in which an unknown would hide too much.
 * The share of plans that said anything comes back, since a result that is always unknown is sound too.
 */
export async function checkSoundness(name, runs, makeArguments, { call = outcomeOf, keepKnown = [] } = {}) {
  let [planned, telling] = [0, 0];
  await checkWithDice(runs, async (dice) => {
    const real = makeArguments(dice).map(overTheWire);
    const odds = dice.pick([12, 6, 4]);
    const hidden = real.map((value, i) =>
      keepKnown.includes(i) ? value : overTheWire(hide(dice, value, i > 0 && i === real.length - 1 ? odds * 2 : odds)),
    );
    const shownArguments = () => [...real, ...hidden].map(show).join();
    const before = shownArguments();
    const [result, plan] = [await call(name, real), await call(name, hidden)];
    if (shownArguments() !== before) throw new Error(`${name} changed its arguments: ${before}`);
    if (result instanceof Error) return;
    const report = (fault) =>
      new Error(
        `${fault}\n real: ${name}(${real.map(show).join(", ")})\n    = ${show(result)}\n` +
          ` plan: ${name}(${hidden.map(show).join(", ")})\n    = ${plan instanceof Error ? plan.message : show(plan)}`,
      );
    if (!isWhollyKnown(result)) throw report("known arguments gave an unknown");
    if (plan instanceof Error) throw report("the plan fails although the apply would not");
    if (!agrees(plan, result)) throw report("the plan states what does not hold");
    if (hidden.every(isWhollyKnown)) return;
    planned++;
    if (plan.kind !== "unknown") telling++;
  });
  return telling / planned;
}
