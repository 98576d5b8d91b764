const PAUSE_MS = 250;

/** Lets typing or dragging settle. It rejects once something newer has been asked for. */
export async function afterPause(signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  signal.throwIfAborted();
}
