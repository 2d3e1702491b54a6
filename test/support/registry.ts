// Serves dist/ on loopback by the provider registry protocol.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { basename } from "node:path";
import { inProject } from "../../scripts/paths.ts";
import { freshCredentials } from "../../src/plugin/certificate.ts";
import { goPlatform, PROGRAM, VERSION } from "../../src/program.ts";

export const inDist = (ending) => inProject(`dist/${PROGRAM}_${VERSION}_${ending}`);

/** `alter` may change a file's bytes on their way out. */
export async function serveRegistry(signingKey, alter = (_name, bytes) => bytes) {
  const [os, arch] = goPlatform().split("_");
  const protocols = JSON.parse(readFileSync(inDist("manifest.json"), "utf8")).metadata.protocol_versions;
  const [zip, sums, signature] = [`${goPlatform()}.zip`, "SHA256SUMS", "SHA256SUMS.sig"];
  const filename = basename(inDist(zip));
  const shasum = new RegExp(`^(\\w+)  ${filename}$`, "m").exec(readFileSync(inDist(sums), "utf8"))[1];
  const answers = {
    "/.well-known/terraform.json": { "providers.v1": "/v1/" },
    "/v1/example/deepmerge/versions": { versions: [{ version: VERSION, protocols, platforms: [{ os, arch }] }] },
    [`/v1/example/deepmerge/${VERSION}/download/${os}/${arch}`]: {
      ...{ protocols, os, arch, filename, shasum },
      ...{ download_url: `/${zip}`, shasums_url: `/${sums}`, shasums_signature_url: `/${signature}` },
      signing_keys: { gpg_public_keys: [signingKey] },
    },
  };
  const { key, certificate } = freshCredentials();
  const server = createServer({ key, cert: certificate }, ({ url }, response) => {
    const file = [zip, sums, signature].find((name) => url === `/${name}`);
    if (file) response.end(alter(file, readFileSync(inDist(file))));
    else if (answers[url]) response.setHeader("content-type", "application/json").end(JSON.stringify(answers[url]));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { source: `localhost:${server.address().port}/example/deepmerge`, certificate, close: () => server.close() };
}
