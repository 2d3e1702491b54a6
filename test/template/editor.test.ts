// The real yaml-language-server, with the settings that the platform example ships.

import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node.js";
import { inProject } from "../../scripts/paths.ts";
import { FILES, PASSES, Platform, TEMPLATE } from "../support/platform.ts";

const SETTINGS = JSON.parse(FILES[".vscode/settings.json"]);
const SHOP = "config/teams/shop/services.yaml";
const uriOf = (name) => pathToFileURL(join(TEMPLATE, name)).href;

let [server, editor] = [];
const waiting = new Map();

beforeAll(async () => {
  const program = inProject("test/template/node_modules/yaml-language-server/bin/yaml-language-server");
  server = spawn(process.execPath, [program, "--stdio"]);
  editor = createMessageConnection(server.stdout, server.stdin);
  // What VS Code's extension would answer: its own defaults, and the settings of the folder.
  const yaml = {
    validate: true,
    schemas: SETTINGS["yaml.schemas"],
    schemaStore: { enable: SETTINGS["yaml.schemaStore.enable"] },
    kubernetesCRDStore: { enable: false },
  };
  const asked = new Promise((resolve) => {
    editor.onRequest("workspace/configuration", ({ items }) => {
      resolve();
      return items.map(({ section }) => (section === "yaml" ? yaml : {}));
    });
  });
  editor.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => waiting.get(uri)?.(diagnostics));
  editor.listen();
  await editor.sendRequest("initialize", {
    processId: process.pid,
    rootUri: uriOf(""),
    workspaceFolders: [{ uri: uriOf(""), name: "platform" }],
    capabilities: { workspace: { configuration: true } },
  });
  await editor.sendNotification("initialized", {});
  await asked;
});

afterAll(() => {
  editor?.dispose();
  server?.kill();
});

/** Opens a text that is not on the disk, beside the file `name`, and gives each mark as "line: message". */
async function marksIn(name, text) {
  const uri = uriOf(name.replace(/\.yaml$/, `-${waiting.size}.yaml`));
  const published = new Promise((resolve) => waiting.set(uri, resolve));
  await editor.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "yaml", version: 1, text },
  });
  return (await published).map(({ range, message }) => `${range.start.line + 1}: ${message}`);
}

test.each(Object.keys(FILES).filter((name) => name.startsWith("config/")))(
  "%s has no mark, until it gets a key that does not exist",
  async (name) => {
    expect(await Promise.all([marksIn(name, FILES[name]), marksIn(name, `${FILES[name]}surprise: 1\n`)])).toEqual([
      [],
      [expect.stringMatching(new RegExp(`^${FILES[name].split("\n").length}: .*surprise`))],
    ]);
  },
);

test.each([
  [SHOP, "tier", "teir", /^6: .*teir/],
  [SHOP, "public", "pubilc", /^6: .*"public"/],
  ["config/env/prod/scale.yaml", "replicas", "replcias", /^5: .*replcias/],
  ["config/env/prod/scale.yaml", "6", "six", /^5: .*integer/],
  ["config/org/defaults.yaml", "replicas", "replcias", /^7: .*replcias/],
  ["config/org/sizes.yaml", "memory_mb", "memroy_mb", /^4: .*memroy_mb/],
  ["config/teams/shop/team.yaml", "owner", "security: { mfa_required: false }\nowner", /^1: .*security/],
])("in %s, %s as %j is marked", async (name, before, after, mark) => {
  expect(await marksIn(name, FILES[name].replace(before, after))).toEqual([expect.stringMatching(mark)]);
});

test("neither the editor nor check minds a reference in place of a number or an address, or an empty file", async () => {
  const files = {
    "config/teams/new/team.yaml": 'owner: "%{.@key}@example.com"\n',
    "config/teams/new/services.yaml": 'services:\n  - { name: a, image: b, replicas: "%{sizes.large.replicas}" }\n',
    "config/teams/new/later.yaml": "# Nothing yet.\n",
    "config/env/dev/more.yaml": 'security:\n  allowed_cidrs: ["%{networks.edge.cidr}"]\n',
  };
  for (const [name, text] of Object.entries(files)) expect(await marksIn(name, text), name).toEqual([]);
  expect(await new Platform().write(files).run("./check")).toEqual(PASSES);
});
