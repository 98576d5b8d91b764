import { expect, test } from "vitest";
import { withProgress } from "../../infra/cli/progress.ts";

async function drawn(isTTY: boolean) {
  const lines: string[] = [];
  const work = withProgress(
    async (show) => {
      for (const share of [0, 0.5, 0.501]) show("Sending", share);
      throw new Error("Lost");
    },
    { isTTY, write: (text) => lines.push(String(text).replace("\r\u001b[K", "")) > 0 },
  );
  await expect(work).rejects.toThrow("Lost");
  return lines;
}

test("a terminal gets a progress bar, which is cleared for an error", async () => {
  expect(await drawn(true)).toEqual([
    `Sending     ${"░".repeat(24)}   0%`,
    `Sending     ${"█".repeat(12)}${"░".repeat(12)}  50%`,
    "",
  ]);
});

test("a log gets no progress bar", async () => {
  expect(await drawn(false)).toEqual([]);
});
