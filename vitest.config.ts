import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string =>
  fileURLToPath(new URL(`packages/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      {
        find: "#platform",
        replacement: source("runtime/src/platform/node.ts"),
      },
      {
        find: /^@?baikal\/([a-z-]+)\/(\w+)$/,
        replacement: source("$1/src/$2.ts"),
      },
      { find: /^@?baikal\/([a-z-]+)$/, replacement: source("$1/src/index.ts") },
    ],
  },
  test: {
    include: [
      "{packages/*,examples,bench}/test/**/*.test.ts",
      "test/released/*.test.ts",
    ],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
