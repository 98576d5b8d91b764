import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const minutes = 60_000;
const globalSetup = "tests/support/shared-cartable.ts";

/** The time limits only end a test that hangs: no test passes or fails by its speed. */
function project(name: string, timeout: number, options = {}) {
  const include = [`tests/${name}/**/*.test.ts`];
  return { test: { name, include, testTimeout: timeout, hookTimeout: timeout, ...options } };
}

export default defineConfig({
  test: {
    // More than there are cores, which would be idle whenever a test waits for a queue.
    maxWorkers: Math.min(availableParallelism() + 1, 6),
    projects: [
      project("unit", 1 * minutes),
      project("api", 3 * minutes, { globalSetup }),
      project("corpus", 5 * minutes, { globalSetup }),
      project("interop", 10 * minutes),
    ],
  },
});
