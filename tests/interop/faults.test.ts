import { expect, test } from "vitest";
import { runTrial } from "../faults/trial.ts";

test("under kills and storage faults, nothing is lost, doubled, half shown, stuck or orphaned", async () => {
  const { injected, checked, violations } = await runTrial({ seed: 1, faults: 40 });
  expect(violations).toEqual([]);
  expect(injected.kill).toBeGreaterThanOrEqual(4);
  expect(checked["acknowledged writes"]).toBeGreaterThan(30);
});
