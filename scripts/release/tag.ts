// Whether a tag may be published. A released file can never be replaced, so a mistake must stop the build.

import { PROGRAM, VERSION } from "../../src/program.ts";

/** `repository` is where the workflow runs, such as `example/terraform-provider-deepmerge`. */
export function checkTag(tag: string, namespace: string | undefined, repository: string | undefined): void {
  if (tag !== `v${VERSION}`) throw new Error(`the tag is ${tag}, but package.json has version ${VERSION}`);
  if (!namespace) {
    throw new Error('the provider still has its local address; run "make namespace NAME=…" and commit before you tag');
  }
  const expected = `${namespace}/${PROGRAM}`;
  if (repository && repository.toLowerCase() !== expected.toLowerCase()) {
    throw new Error(`the manual and the notices lead to ${expected}, but this repository is ${repository}`);
  }
}
