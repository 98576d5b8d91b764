import { pause } from "#client/waiting.ts";

const PAUSE_MS = 250;

/** Lets typing or dragging settle. It rejects once something newer has been asked for. */
export const afterPause = (signal: AbortSignal): Promise<void> => pause(PAUSE_MS, signal);
