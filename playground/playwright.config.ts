import { defineConfig } from "@playwright/test";
import { requireChromium } from "./scripts/tools.js";

const ADDRESS = "http://localhost:4173/in/a/folder/";

export default defineConfig({
  globalSetup: "./tests/command.ts",
  projects: [
    { name: "tests", testDir: "tests" },
    { name: "measure", testDir: "measure", testMatch: "speed.ts" },
    { name: "screenshot", testDir: "measure", testMatch: "screenshot.ts" },
  ],
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  // These are no limits on speed. They only end a test that hangs.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: ADDRESS,
    viewport: { width: 1360, height: 820 },
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { executablePath: requireChromium() },
  },
  webServer: {
    command: "npx vite preview --port 4173 --strictPort --base /in/a/folder/",
    url: ADDRESS,
  },
});
