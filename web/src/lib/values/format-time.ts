/** A moment in the reader's locale and zone, to the minute. */
export const formatTime = (time: string): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

export const formatDay = (time: string): string =>
  new Date(time).toLocaleDateString(undefined, { dateStyle: "medium" });
