let waiting = 0;

/** Shows a notice while any request waits for storage. */
export function onOutage(isWaiting: boolean): void {
  waiting += isWaiting ? 1 : -1;
  import("./outage-notice.ts").then(
    ({ showNotice }) => showNotice(waiting > 0),
    // The request carries on without it.
    () => undefined,
  );
}
