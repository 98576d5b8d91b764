/**
 * npm hands a signal to the shell that runs the script, and some shells die without passing it on.
 * So under npm, losing the parent process counts as SIGTERM.
 */
export function stopWithNpm() {
  if (!["start", "dev", "npx"].includes(process.env.npm_lifecycle_event ?? "")) return;
  const parent = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    process.kill(process.pid, "SIGTERM");
  }, 200);
  watch.unref();
}
