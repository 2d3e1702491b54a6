// Random strings that are hard to write in YAML, in every style that the `yaml` package can give them.
import { isDeepStrictEqual } from "node:util";
import { parse, parseDocument, stringify } from "yaml";

const PIECES = "a,b c, ,  ,\n,\n,\n\n,\t,#, #,: ,- ,---,...,',\",\\,|,é,1,null,<<,*,{".split(",");

export const awkwardString = (dice) => dice.several(6, () => dice.pick(PIECES)).join("");

export const readYaml = (text) => parse(text, { merge: true });

/** Falls back on JSON where the package cannot read its own writing. */
export function randomYaml(dice, data) {
  const text = stringify(data, {
    merge: true,
    indent: dice.pick([2, 1, 3, 4, 7]),
    indentSeq: dice.oneIn(2),
    lineWidth: dice.pick([80, 6]),
    minContentWidth: 2,
    doubleQuotedMinMultiLineLength: dice.pick([40, 1]),
    collectionStyle: dice.pick(["any", "any", "flow"]),
    defaultStringType: dice.pick(["PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_LITERAL", "BLOCK_FOLDED"]),
    defaultKeyType: dice.pick(["PLAIN", "QUOTE_DOUBLE"]),
  });
  const back = parseDocument(text);
  return back.errors.length === 0 && isDeepStrictEqual(back.toJS(), data) && !/(?<!["'])<<\s*:/.test(text)
    ? text
    : `${JSON.stringify(data, null, 1)}\n`;
}

/** A text in which an alias brings one string to other depths, and the data that it stands for. */
export function movedString(dice) {
  const string = awkwardString(dice);
  const anchored = randomYaml(dice, { from: { here: string } }).replace(/here"?:\s+/, "$&&s ");
  return {
    text: `${anchored}---\ntop: *s\ndeep: [{ a: [[*s]], b: 1 }]\n`,
    data: { from: { here: string }, top: string, deep: [{ a: [[string]], b: 1 }] },
  };
}
