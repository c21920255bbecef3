import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/setup.ts",
    // Files that share a process load the library and the compiler once.
    isolate: false,
    maxWorkers: "100%",
    // The timeout only stops a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
