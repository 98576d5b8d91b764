const SHORTEST_PAUSE_MS = 30_000;
const LONGEST_PAUSE_MS = 5 * 60_000;
const AT_WORK_PAUSE_MS = 3_000;
/** Since the page opened, or since the last key or press. */
const AT_WORK_FOR_MS = 2 * 60_000;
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

/**
 * Checks after each pause and on coming back, never while the tab is hidden. Returns its stop.
 * An editor who is at work is about to build on what the page shows, so their pauses are shorter.
 */
export function checkWhileVisible(
  check: () => Promise<void>,
  usualPause: () => number,
  isEditor = () => false,
): () => void {
  const listening = new AbortController();
  let lastCheck = -Infinity;
  let lastUse = Date.now();
  const isAtWork = () => isEditor() && Date.now() - lastUse < AT_WORK_FOR_MS;
  const pause = () => (isAtWork() ? AT_WORK_PAUSE_MS : usualPause());
  let timer = setTimeout(() => void run(), pause());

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

  function noteUse() {
    const wasAway = isEditor() && !isAtWork();
    lastUse = Date.now();
    if (wasAway) comeBack();
  }
  for (const type of ["keydown", "pointerdown", "wheel"]) {
    window.addEventListener(type, noteUse, {
      signal: listening.signal,
      capture: true,
      passive: true,
    });
  }

  return () => {
    listening.abort();
    clearTimeout(timer);
  };
}
