// The parts of a Markdown page that the tests check.

/** Each `terraform` block, with the `text` block that follows it, and the page's blocks that start with a file name. */
export function examplesIn(page) {
  const blocks = page.matchAll(/^```terraform\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms);
  const named = page.matchAll(/^```(?:yaml|hcl)\n(# (\S+\.(?:yaml|tf))\n.*?)^```\n/gms);
  const files = Object.fromEntries([...named].map(([, text, name]) => [name, text]));
  return [...blocks].map(([, code, output]) => ({ code, output, files }));
}

/** The rows of all tables, each an object by heading, without the marks of code. */
export function rowsIn(page) {
  const cells = (line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("`", ""));
  return (page.match(/(?:^\|.*\n)+/gm) ?? []).flatMap((table) => {
    const [headings, , ...rows] = table.trim().split("\n").map(cells);
    return rows.map((row) => Object.fromEntries(headings.map((heading, i) => [heading, row[i]])));
  });
}

export function linksIn(page) {
  return [...page.matchAll(/\]\(([^)\s]+)\)/g)].map(([, link]) => link);
}

/** The fragments that lead to its headings. */
export function anchorsIn(page) {
  return [...page.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}
