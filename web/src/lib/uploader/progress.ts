export interface Progress {
  size: number;
  sentBytes: number;
  bytesPerSecond?: number;
  secondsLeft?: number;
}

interface Measured extends Pick<Progress, "size" | "sentBytes" | "bytesPerSecond"> {
  phase: string;
  /** Being sent, or about to be with no further word from the user. */
  isOnItsWay: boolean;
}

const sumOf = <T>(items: T[], amount: (item: T) => number) =>
  items.reduce((sum, item) => sum + amount(item), 0);

/** Of one upload or of many. Those that failed or were cancelled do not count. */
export function progressOf(uploads: readonly Measured[]): Progress {
  const counted = uploads.filter(({ phase }) => phase !== "failed" && phase !== "cancelled");
  const moving = counted.filter(({ isOnItsWay }) => isOnItsWay);
  const bytesLeft = sumOf(moving, ({ size, sentBytes }) => size - sentBytes);
  const bytesPerSecond = sumOf(moving, (upload) => upload.bytesPerSecond ?? 0);
  return {
    size: sumOf(counted, ({ size }) => size),
    sentBytes: sumOf(counted, ({ sentBytes }) => sentBytes),
    ...(bytesPerSecond > 0 && { bytesPerSecond, secondsLeft: bytesLeft / bytesPerSecond }),
  };
}

export const fractionSent = ({ size, sentBytes }: Progress): number =>
  size === 0 ? 0 : sentBytes / size;
