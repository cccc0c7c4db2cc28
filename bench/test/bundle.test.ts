import { describe, expect, test } from "vitest";
import { bundleApp, MOST_GZIPPED } from "../bundle/app.ts";

describe.each(["v1", "index"] as const)(
  "from the runtime's %s.ts",
  async (entry) => {
    const app = await bundleApp(entry);

    test("the header codec works in a minified bundle for the browser", () => {
      expect(app.works).toBe(true);
    });

    test("that bundle is at most 4 KiB gzipped, runtime included", () => {
      expect(app.gzipped).toBeLessThanOrEqual(MOST_GZIPPED);
    });
  },
);
