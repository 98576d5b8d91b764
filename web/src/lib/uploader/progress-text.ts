import type { UploadLabels } from "./labels.ts";
import type { Progress } from "./progress.ts";

/** "4 MB of 20 MB", and once they are known the speed and the time left. */
export function progressParts(progress: Progress, labels: UploadLabels): string[] {
  const { size, sentBytes, bytesPerSecond, secondsLeft } = progress;
  const parts = [labels.sent(labels.size(sentBytes), labels.size(size))];
  if (bytesPerSecond !== undefined)
    parts.push(labels.speed(labels.size(Math.round(bytesPerSecond))));
  if (secondsLeft !== undefined) parts.push(labels.timeLeft(secondsLeft));
  return parts;
}
