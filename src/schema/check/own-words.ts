// A schema's own words for a value that does not fit it. Editors show them, so many schemas have them already.

import { memberAt } from "../../cty/value.ts";
import { type Evaluation, type Finding, isAboutForm, type OwnWords, type Verdict } from "./verdict.ts";
import { shortened } from "./wording.ts";

const MESSAGE_LENGTH = 500;

/** A paragraph's end, a line with a link or a list, or a mark before a new sentence. A full stop is left out. */
const SENTENCE_END = /\n\s*(?:\n|https?:|[-*] )|(?<!\b(?:e\.g|i\.e|vs|ex))\.(?:\s+(?![\sa-z])|$)|(?<=[!?])\s+(?=[A-Z])/;

/** What the schema at `uri` has to say about a finding. */
function wordsIn(uri: string, finding: Finding): OwnWords | undefined {
  const schema = finding.at.check.graph.compiled(uri, "source")?.source?.value;
  const under = (keyword: string, replacesOurs: boolean): OwnWords | undefined => {
    const words = schema && memberAt(schema, keyword);
    const text = words?.kind === "string" ? shortened(words.value, MESSAGE_LENGTH).trim() : "";
    return text === "" ? undefined : { text, replacesOurs };
  };
  return (
    (isAboutForm(finding) ? under("patternErrorMessage", true) : undefined) ??
    under("errorMessage", true) ??
    (finding.keyword === "pattern" ? under("description", false) : undefined)
  );
}

export function ownWordsFor(finding: Finding): OwnWords | undefined {
  return finding.outerWords ?? wordsIn(finding.uri, finding);
}

/**
 * For `$ref`, `anyOf` and `oneOf`, whose findings are those of other schemas. The words beside such a keyword speak for
 * the findings about the value itself, unless the inner schema's are as good.
 */
export function withOuterWords(verdict: Verdict, { uri, instance }: Evaluation): Verdict {
  if (verdict.fits !== "no") return verdict;
  const findings = verdict.findings.map((finding) => {
    const outerWords = finding.at === instance ? wordsIn(uri, finding) : undefined;
    const inner = outerWords && ownWordsFor(finding);
    const isBetter = outerWords && (!inner || (outerWords.replacesOurs && !inner.replacesOurs));
    return isBetter ? { ...finding, outerWords } : finding;
  });
  return { ...verdict, findings };
}

/** On one line, since each problem has one. A description gives its first sentence. */
export function shownWords({ text, replacesOurs }: OwnWords): string {
  const [sentence = ""] = text.split(SENTENCE_END, 1);
  return (replacesOurs ? text : shortened(sentence)).replace(/[\s\p{Cc}]+/gu, " ").trim();
}
