// The texts that users give us: their characters, the places in them, and how an error names those.

/** What errors call a text or a layer. */
export interface Label {
  /** The name that the caller gave, or else a position, as in `documents[1]`. */
  readonly name: string;
  /** Whether the caller gave the name, which is then probably that of a file. */
  readonly isNamed?: boolean;
  /** Which element of the list of layers it is. */
  readonly position?: number;
  /** In `load`, the path of the result at which its data goes, if that is not the top. */
  readonly mountedAt?: readonly string[];
}

/** A string that holds YAML or JSON. */
export interface Text extends Label {
  readonly content: string;
  /** Set where this stands for a layer that is a Terraform value, and so has a name but no lines. */
  readonly isValueLayer?: true;
}

export interface Place {
  readonly text: Text;
  readonly offset: number;
}

/** The place of all that is in a layer without lines. */
export function placeOfLayer(label: Label): Place {
  return { text: { ...label, content: "", isValueLayer: true }, offset: 0 };
}

const lineStarts = new WeakMap<Text, number[]>();

/** The lines are found once for each text, because `origins` asks for the line of every value. */
function lineStartsOf(text: Text): readonly number[] {
  let starts = lineStarts.get(text);
  if (starts) return starts;
  starts = [0];
  for (let end = text.content.indexOf("\n"); end >= 0; end = text.content.indexOf("\n", end + 1)) starts.push(end + 1);
  lineStarts.set(text, starts);
  return starts;
}

/** The line that holds an offset, counted from one. */
export function lineAt({ text, offset }: Place): number {
  const starts = lineStartsOf(text);
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return low + 1;
}

/** Counted from one, in characters, as an editor does. JavaScript's offsets count an emoji as two. */
export function columnIn(content: string, offset: number): number {
  const before = content.slice(offset === 0 ? 0 : content.lastIndexOf("\n", offset - 1) + 1, offset);
  return before.replace(/[\ud800-\udbff](?=[\udc00-\udfff])/g, "").length + 1;
}

/** `prod.yaml:2:7`, which editors and CI logs turn into a link, or `documents[1], line 2, column 7`. */
export function describePlace(place: Place): string {
  const { text, offset } = place;
  if (text.isValueLayer) return text.name;
  const [line, column] = [lineAt(place), columnIn(text.content, offset)];
  return text.isNamed ? `${text.name}:${line}:${column}` : `${text.name}, line ${line}, column ${column}`;
}

/** Orders places as a reader meets them: by layer, and then by line. What has no place comes last. */
export function comparePlaces(a: Place | undefined, b: Place | undefined): number {
  if (!a || !b) return Number(!a) - Number(!b);
  return (a.text.position ?? 0) - (b.text.position ?? 0) || a.offset - b.offset;
}

/**
 * The text as Terraform holds it. It keeps every string and key in Unicode's form NFC, where a letter and its accent are
 * one character. So whatever we read from escapes, or join from pieces, must go through here before it is compared.
 */
export function normalized(text: string): string {
  return text.normalize("NFC");
}
