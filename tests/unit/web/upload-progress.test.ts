import { expect, test } from "vitest";
import { defaultLabels } from "../../../web/src/lib/uploader/labels.ts";
import { progressParts } from "../../../web/src/lib/uploader/progress-text.ts";
import { progressOf } from "../../../web/src/lib/uploader/progress.ts";
import { SpeedMeter } from "../../../web/src/lib/uploader/speed-meter.ts";

/** The speed after the last of these counts, which are taken a second apart. */
function speedAfter(counts: number[]) {
  const meter = new SpeedMeter();
  return counts.map((bytes, second) => meter.measure(bytes, second * 1000)).at(-1);
}

test("the speed leaves out what was sent before a resume", () => {
  expect(speedAfter([5000])).toBeUndefined();
  expect(speedAfter([5000, 5100, 5200])).toBe(100);
});

test("the speed falls to nothing on a stalled line", () => {
  expect(speedAfter([0, ...Array<number>(9).fill(900)])).toBe(0);
});

test("a lost chunk never makes the speed negative", () => {
  expect(speedAfter([400, 800, 100, 150])).toBe(50);
});

test("the time left counts queued files, but not paused or failed ones", () => {
  const progress = progressOf([
    { phase: "done", isOnItsWay: false, size: 100, sentBytes: 100 },
    { phase: "sending", isOnItsWay: true, size: 100, sentBytes: 40, bytesPerSecond: 6 },
    { phase: "sending", isOnItsWay: true, size: 100, sentBytes: 60, bytesPerSecond: 4 },
    { phase: "queued", isOnItsWay: true, size: 100, sentBytes: 0 },
    { phase: "paused", isOnItsWay: false, size: 100, sentBytes: 10 },
    { phase: "failed", isOnItsWay: false, size: 100, sentBytes: 50 },
  ]);
  expect(progress).toEqual({ size: 500, sentBytes: 210, bytesPerSecond: 10, secondsLeft: 20 });

  const labels = { ...defaultLabels, size: (bytes: number) => `${bytes} B` };
  expect(progressParts(progress, labels)).toEqual(["210 B of 500 B", "10 B/s", "20 s left"]);
});

test.each([
  [0.2, "1 s left"],
  [59.6, "1 min left"],
  [3590, "1 h 0 min left"],
  [5400, "1 h 30 min left"],
])("%d seconds read as %s", (seconds, text) => {
  expect(defaultLabels.timeLeft(seconds)).toBe(text);
});
