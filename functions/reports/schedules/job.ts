import { z } from "zod";
import type { ScheduleRun } from "#shared/api/reports/requests.ts";
import { isOverdue } from "../../chains/chains.ts";
import { describeFailure } from "../../chains/failures.ts";
import { logError } from "../../runtime/invocation.ts";
import { loadWorkbook, type Snapshot } from "../../workbooks/load.ts";
import {
  askForRun,
  isLive,
  isRunning,
  keyOf,
  nextRun,
  scheduleChains,
  schedules,
  schedulesOf,
  type ScheduleState,
} from "./records.ts";
import { runSchedule } from "./run.ts";

const messageSchema = z.union([
  z.object({ workbook: z.string(), view: z.string(), generation: z.string() }),
  z.object({ workbook: z.string(), refreshed: z.literal(true) }),
]);

const CRASHED = {
  code: "report-crashed",
  detail: "The report stopped part-way, perhaps for lack of memory or time. Make it smaller.",
};

const failedRun = (time: number, error: ScheduleRun["error"]): ScheduleRun => ({
  time: new Date(time).toISOString(),
  file: null,
  pages: null,
  warnings: [],
  error,
});

async function run(snapshot: Snapshot, schedule: ScheduleState): Promise<void> {
  const { generation, settings } = schedule;
  const since = Date.now();
  // A message may come a little early. A run at midnight must still belong to the new day.
  const time = Math.max(since, schedule.next ?? since);
  const change = { next: nextRun(settings, time), running: { generation, since }, isAsked: false };
  if (!(await scheduleChains.claim(schedule, change))) return;

  const lastRun = await runSchedule(snapshot, schedule, time).then(
    (made) => ({ ...made, time: new Date(time).toISOString(), error: null }),
    (error: unknown) => failedRun(time, describeFailure(error, "schedule-failed")),
  );
  await scheduleChains.update(schedule, (current) =>
    current?.running?.generation === generation
      ? { ...current, lastRun, running: undefined }
      : undefined,
  );
}

export async function handleScheduleMessage(body: unknown): Promise<void> {
  const message = messageSchema.parse(body);
  if ("refreshed" in message) {
    const snapshot = await loadWorkbook(message.workbook);
    for (const schedule of snapshot ? await schedulesOf(snapshot) : []) {
      if (schedule.settings.afterRefresh) await askForRun(schedule);
    }
    return;
  }
  const schedule = await scheduleChains.read(message);
  if (schedule?.generation !== message.generation) return;
  if (await scheduleChains.putOff(schedule, isRunning(schedule, Date.now()))) return;
  // The clean-up drops the schedule of a deleted view, or restarts it if the view is back by then.
  const snapshot = await loadWorkbook(message.workbook);
  if (snapshot && isLive(schedule, snapshot)) await run(snapshot, schedule);
}

/** A run that died is not tried again before its next time, since it would die again. */
function mended(schedule: ScheduleState, now: number): ScheduleState | undefined {
  if (schedule.running && !isRunning(schedule, now)) {
    return { ...schedule, running: undefined, lastRun: failedRun(schedule.running.since, CRASHED) };
  }
  return isOverdue(schedule, now) ? schedule : undefined;
}

async function sweepSchedule(schedule: ScheduleState, now: number): Promise<void> {
  if (!isLive(schedule, await loadWorkbook(schedule.workbook))) {
    await schedules.delete(keyOf(schedule));
  } else if (mended(schedule, now)) {
    await scheduleChains.restart(schedule, (current) => current && mended(current, now));
  }
}

/** The hourly clean-up: restarts lost chains, and drops the schedules of deleted views. */
export async function sweepSchedules(now: Date): Promise<void> {
  for await (const { value } of schedules.list({})) {
    await sweepSchedule(value, now.getTime()).catch((error: unknown) => {
      logError("schedule-not-swept", error);
    });
  }
}
