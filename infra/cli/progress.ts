const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\u001b[K";

/** `share` is from 0 to 1. */
export type ShowProgress = (label: string, share: number) => void;

type Screen = Pick<NodeJS.WriteStream, "isTTY" | "write">;

/** Shows a bar while `work` runs, and only on a terminal: a log should not fill up with it. */
export async function withProgress<T>(
  work: (show: ShowProgress) => Promise<T>,
  screen: Screen = process.stderr,
): Promise<T> {
  if (!screen.isTTY) return work(() => undefined);
  let shown = "";
  try {
    return await work((label, share) => {
      const percent = Math.floor(Math.min(Math.max(share, 0), 1) * 100);
      const bar = "█".repeat((percent * BAR_WIDTH) / 100).padEnd(BAR_WIDTH, "░");
      const line = `${label.padEnd(12)}${bar} ${String(percent).padStart(3)}%`;
      if (line !== shown) screen.write(CLEAR_LINE + (shown = line));
    });
  } finally {
    screen.write(CLEAR_LINE);
  }
}
