// A script sees only ordinary values, so what it returns has lost its spellings, and `no` and `"no"` look alike to it.
// The translator gives them back by finding, for each part of the result, the node of the inputs that it came from.

import { writtenAs } from "../cty/nodes.ts";
import { mapMembers } from "../cty/rebuild.ts";
import type { Mapping, Sequence, Value } from "../cty/value.ts";
import { isContainer, isMapping, isSequence, memberAt, objectValue, stepsOf, tupleValue } from "../cty/value.ts";
import type { Written } from "../cty/written.ts";
import type { Translator } from "../merge/merging.ts";
import type { Format } from "../text/format.ts";
import { ordinaryAtTop } from "../text/ordinary.ts";
import { Fingerprints, matchItems } from "./recognise.ts";

export function documentTranslator(format: Pick<Format, "isAmbiguous">): Translator {
  return { toOrdinary, fromOrdinary: (result, inputs) => new Restorer(format, inputs).restoreTop(result) };
}

function toOrdinary(node: Value): Value {
  return mapMembers(ordinaryAtTop(node), toOrdinary);
}

/** For each group of nodes that a script cannot tell apart: one of them, and whether all are spelt the same way. */
type Pool = Map<string | number, { readonly node: Value; isSpeltAlike: boolean }>;

class Restorer {
  private readonly prints = new Fingerprints();
  /** The primitives and tagged nodes of the inputs, by their value and the keys that lead to them. */
  private readonly underSameKeys: Pool = new Map();
  /** The same by their value alone. */
  private readonly anywhere: Pool = new Map();

  /** `inputs` are the earlier and the later value. */
  constructor(
    private readonly format: Pick<Format, "isAmbiguous">,
    private readonly inputs: readonly Value[],
  ) {
    for (const input of inputs) this.collect(input, 0);
  }

  restoreTop(result: Value): Value {
    return this.restore(result, this.inputs, 0, this.inputs.at(-1)?.written);
  }

  /** `keys` is a fingerprint of the keys that lead to the node. The list positions between them do not count. */
  private collect(node: Value, keys: number): void {
    if (!isContainer(node)) {
      const print = this.prints.of(node);
      file(this.underSameKeys, `${keys} ${print}`, node);
      file(this.anywhere, print, node);
    }
    const inside = ordinaryAtTop(node);
    for (const [step, member] of isContainer(inside) ? stepsOf(inside) : []) {
      this.collect(member, typeof step === "string" ? this.prints.ofKeys(keys, step) : keys);
    }
  }

  /**
   * Gives a part of the result its spelling back. `origins` are the nodes that stood at this path, the likeliest last.
   * A part that the script made up counts as written at `around`, the nearest place above it.
   */
  private restore(result: Value, origins: readonly Value[], keys: number, around: Written | undefined): Value {
    const print = this.prints.of(result);
    // If both layers have this very value here, nothing tells which of them the script chose, so the later one wins.
    const unchanged = origins.findLast((origin) => this.prints.of(origin) === print);
    if (unchanged && !isContainer(unchanged)) return unchanged;
    const near = (unchanged ?? origins.at(-1))?.written ?? around;
    const place = near && { text: near.text, offset: near.offset };
    const moved = unchanged ? undefined : this.movedNode(print, keys);
    if (moved) return moved;
    const sources = unchanged ? [unchanged] : origins.map(ordinaryAtTop);
    if (isMapping(result)) return this.restoreMapping(result, sources.filter(isMapping), keys, place);
    if (isSequence(result)) return this.restoreList(result, sources.filter(isSequence), keys, place);
    return writtenAs(result, place);
  }

  /** The node that a script has moved here from elsewhere, if only one spelling can be meant. */
  private movedNode(print: number, keys: number): Value | undefined {
    const inPlace = this.underSameKeys.get(`${keys} ${print}`);
    if (inPlace?.isSpeltAlike) return inPlace.node;
    const elsewhere = this.anywhere.get(print);
    if (elsewhere?.node.kind === "verbatim" && elsewhere.node.content) return elsewhere.node;
    // The script may have written the string "no" itself, and without quotes `yamldecode` would read it as false.
    return elsewhere?.isSpeltAlike && !this.format.isAmbiguous?.(elsewhere.node) ? elsewhere.node : undefined;
  }

  private restoreMapping(
    result: Mapping,
    sources: readonly Mapping[],
    keys: number,
    place: Written | undefined,
  ): Value {
    const entries = new Map<string, Value>();
    const spellings = new Map<string, string>();
    for (const key of keyOrder(result, sources)) {
      const origins = sources.flatMap((source) => memberAt(source, key) ?? []);
      entries.set(key, this.restore(memberAt(result, key) as Value, origins, this.prints.ofKeys(keys, key), place));
      const spelling = sources.find((source) => source.entries.has(key))?.written?.keys?.get(key);
      if (spelling !== undefined) spellings.set(key, spelling);
    }
    return writtenAs(objectValue(entries), place && { ...place, keys: spellings });
  }

  private restoreList(result: Sequence, sources: readonly Sequence[], keys: number, place: Written | undefined): Value {
    const origins = matchItems(result.items, sources, this.prints);
    const items = result.items.map((item, index) => this.restore(item, origins[index] ?? [], keys, place));
    return writtenAs(tupleValue(items), place);
  }
}

function file(pool: Pool, name: string | number, node: Value): void {
  const filed = pool.get(name);
  // A tagged node keeps its tag anywhere, so it takes the place of an equal node without one.
  if (!filed || (node.written?.tag && !filed.node.written?.tag)) pool.set(name, { node, isSpeltAlike: !filed });
  else filed.isSpeltAlike &&= spellingOf(filed.node) === spellingOf(node);
}

function spellingOf({ written }: Value): string {
  return `${written?.tag?.name} ${written?.spelling}`;
}

/** JavaScript moves keys such as `80` to the front. Where that is all that changed, the order of the text returns. */
function keyOrder(result: Mapping, sources: readonly Mapping[]): Iterable<string> {
  const given = [...result.entries.keys()];
  const written = [...new Set(sources.flatMap(({ entries }) => [...entries.keys()]))];
  const kept = written.filter((key) => result.entries.has(key));
  const inScript = Object.keys(Object.fromEntries(kept.map((key) => [key, true])));
  return inScript.length === given.length && inScript.every((key, index) => key === given[index]) ? kept : given;
}
