import type { Place } from "../errors/text.ts";

/**
 * Where and how a value stood in a text. A value that has this is called a node. Values from Terraform lack it, and
 * nothing in it has a say in whether two values are equal.
 */
export interface Written extends Place {
  /** The offset of the value's key or list item, or of the value itself if it is a whole document. */
  readonly offset: number;
  /**
   * A primitive as it was spelt, with its quotes. Further lines have lost the indentation of the place that they came
   * from, so that they can be written at any depth.
   */
  readonly spelling?: string | undefined;
  /** For a mapping, the spelling of each key that would otherwise be written differently. */
  readonly keys?: ReadonlyMap<string, string> | undefined;
  readonly tag?: Tag | undefined;
  /** For an alias, where the value that it repeats was written. */
  readonly original?: Written | undefined;
  /** Set for the maps in which `mounts` has wrapped a text. Nobody wrote them, so any other place for them is better. */
  readonly isAboveMount?: true;
  /** Set for a map that a default has built. Such a default may have held nothing but `"*"`. */
  readonly builtFrom?: "keys" | "only *";
  /** For such a map, where the null was written that it has replaced. */
  readonly replaces?: Written;
  /** For a string such as `port:80` that stands where a map could, the offset of the colon that lacks its space. */
  readonly lacksSpaceAt?: number | undefined;
}

/** A YAML tag, such as `!Ref` or `!!str`. */
export interface Tag extends Place {
  readonly name: string;
  /** Whether nothing follows it. */
  readonly isBare: boolean;
}

/** An alias or a reference may lead to another one, and the value stands at the end of them all. */
export function sourceOf(written: Written): Written {
  let source = written;
  while (source.original) source = source.original;
  return source;
}
