import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["compat/**/*.test.js"],
    globalSetup: "compat/setup.js",
    // The default leaves a core idle, though most tests wait for a child process or a server.
    maxWorkers: "100%",
    // For each npm command that a test runs.
    env: { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" },
    // The timeout only stops a hang.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
