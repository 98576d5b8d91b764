const SHORTEST_PAUSE_MS = 30_000;
const LONGEST_PAUSE_MS = 5 * 60_000;
/** Coming back to a tab raises two events, and a reader may flick between windows. */
const LEAST_GAP_MS = 5_000;

/**
 * Azure bills each call, so the longer a workbook has been still, the less often it is asked after.
 * One that a feed keeps changing stays at the shortest pause.
 */
export function pauseAfter(updated: string): number {
  const stillFor = Date.now() - Date.parse(updated);
  return Math.min(Math.max(stillFor / 10, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS);
}

/** Checks after each pause and on coming back, never while the tab is hidden. Returns its stop. */
export function checkWhileVisible(check: () => Promise<void>, pause: () => number): () => void {
  const listening = new AbortController();
  let timer = setTimeout(() => void run(), pause());
  let lastCheck = -Infinity;

  async function run() {
    clearTimeout(timer);
    if (document.hidden) return;
    lastCheck = Date.now();
    // The page keeps what it shows, and the next check tries again.
    await check().catch(() => undefined);
    runAfter(pause());
  }

  function runAfter(delay: number) {
    clearTimeout(timer);
    if (!listening.signal.aborted) timer = setTimeout(() => void run(), delay);
  }

  const comeBack = () => runAfter(Math.max(lastCheck + LEAST_GAP_MS - Date.now(), 0));
  window.addEventListener("focus", comeBack, { signal: listening.signal });
  document.addEventListener("visibilitychange", comeBack, { signal: listening.signal });

  return () => {
    listening.abort();
    clearTimeout(timer);
  };
}
