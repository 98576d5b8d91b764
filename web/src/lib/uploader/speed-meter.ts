/** Long enough to even out the pauses between chunks, short enough to follow a change of line. */
const WINDOW_MS = 8000;
/** The first bytes only fill the system's buffers, far faster than any line. */
const SHORTEST_MS = 1000;

/** The speed of a transfer over its last few seconds. */
export class SpeedMeter {
  readonly #samples: { time: number; bytes: number }[] = [];

  /** Takes the bytes sent so far, and gives bytes per second once it can tell. */
  measure(bytes: number, time: number): number | undefined {
    const samples = this.#samples;
    // A chunk that was lost takes the count back.
    if (bytes < (samples.at(-1)?.bytes ?? 0)) samples.length = 0;
    samples.push({ time, bytes });
    while (samples[1] && time - samples[1].time >= WINDOW_MS) samples.shift();

    const first = samples[0]!;
    const elapsed = time - first.time;
    return elapsed < SHORTEST_MS ? undefined : ((bytes - first.bytes) * 1000) / elapsed;
  }
}
