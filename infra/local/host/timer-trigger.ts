import { Cron } from "croner";
import type { Invocation } from "../instance/messages.ts";
import type { InstancePool } from "./instance-pool.ts";

/** NCRONTAB puts seconds first, and wants both the day of the month and of the week to match. */
const ncrontab = { utcOffset: 0, domAndDow: true };

export function timerInvocation(name: string): Invocation {
  const timer = { Schedule: { AdjustForDST: true }, ScheduleStatus: null, IsPastDue: false };
  return { name, input: { json: JSON.stringify(timer) } };
}

/** Runs a function on one instance at each time of its schedule, never twice at once. */
export function startTimer(name: string, schedule: string, pool: InstancePool): Cron {
  return new Cron(schedule, { ...ncrontab, protect: true }, async () => {
    // The clean-up counts on functionTimeout, and would free what a job wrote before a long sleep.
    const overdue = pool.ready.filter(({ isOverdue }) => isOverdue);
    await Promise.all(overdue.map((instance) => instance.kill()));
    const instance = await pool.nextWhenReady();
    await instance?.invoke(timerInvocation(name));
  });
}
