import { defineConfig } from "vitest/config";
import { goPlatform } from "./src/program.ts";

const project = (name: string, include: string[], more = {}) => ({
  test: {
    name,
    include: include.map((folder) => `test/${folder}/*.test.ts`),
    testTimeout: 120_000,
    hookTimeout: 300_000,
    ...more,
  },
});

export default defineConfig({
  test: {
    maxWorkers: "100%",
    // Only tests that call the source in their own process count, so `make coverage` runs the unit tests.
    coverage: {
      include: ["src/**/*.ts"],
      exclude: ["**/generated/**", "**/*.d.ts"],
      reporter: ["text", "html", "json"],
      reportsDirectory: "build/coverage",
      reportOnFailure: true,
    },
    projects: [
      project("source", ["unit", "property", "process", "acceptance"], {
        globalSetup: "test/support/warn-of-skips.ts",
      }),
      project("release", ["release", "executable", "process", "acceptance"], {
        globalSetup: "test/release/setup.ts",
        env: { DEEPMERGE_PROVIDER_DIR: `build/unzipped/${goPlatform()}` },
      }),
      project("executable", ["executable"]),
      project("workflows", ["workflows"]),
      project("tools", ["tools"]),
      project("template", ["template"]),
      project("cdktf", ["cdktf"]),
    ],
  },
});
