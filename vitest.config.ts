import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/cli.ts",
    testTimeout: 90_000,
    hookTimeout: 300_000,
  },
});
