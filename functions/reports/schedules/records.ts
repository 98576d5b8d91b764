import { Cron } from "croner";
import type { ScheduleRun, ScheduleSettings } from "#shared/api/reports/requests.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { Chains, type Link } from "../../chains/chains.ts";
import { collect } from "../../runtime/concurrency.ts";
import { Table } from "../../storage/tables.ts";
import type { Snapshot } from "../../workbooks/load.ts";

export interface ScheduleKey {
  workbook: string;
  view: string;
}

export interface ScheduleState extends ScheduleKey, Link {
  /** Tells its workbook from a later one with the same id. */
  lineage: string;
  settings: ScheduleSettings;
  /** A person or a refresh has asked for the next run. */
  isAsked: boolean;
  /** The run that is under way, named by the generation that started it. */
  running?: { generation: string; since: number };
  lastRun: ScheduleRun | null;
}

/** host.json stops a function after 30 minutes. */
const RUN_LIFE_MS = 31 * 60_000;
const CRON_FIELDS = 5;

export const schedules = new Table<ScheduleState>("schedules");

export const keyOf = ({ workbook, view }: ScheduleKey) => ({ partition: workbook, key: view });

export const scheduleChains = new Chains<ScheduleKey, ScheduleState>(
  schedules,
  "schedules",
  ({ workbook, view }) => ({ workbook, view }),
  keyOf,
);

export const isRunning = ({ running }: ScheduleState, now: number): boolean =>
  running !== undefined && now < running.since + RUN_LIFE_MS;

/** Whether its workbook and its view are there. */
export const isLive = ({ lineage, view }: ScheduleState, snapshot: Snapshot | undefined): boolean =>
  snapshot?.head.lineage === lineage && snapshot.state.views.some(({ id }) => id === view);

export async function schedulesOf(snapshot: Snapshot): Promise<ScheduleState[]> {
  const records = await collect(schedules.list({ partition: snapshot.state.id }));
  return records.map(({ value }) => value).filter((schedule) => isLive(schedule, snapshot));
}

/** The first time after another that the cron expression gives. */
export function nextRun(
  { cron, timeZone = "UTC" }: ScheduleSettings,
  after: number,
): number | null {
  if (cron === undefined) return null;
  return new Cron(cron, { timezone: timeZone }).nextRun(new Date(after))?.getTime() ?? null;
}

export function checkCron(settings: ScheduleSettings): void {
  const { cron } = settings;
  if (cron === undefined) return;
  try {
    const hasFields = cron.trim().split(/\s+/).length === CRON_FIELDS;
    if (hasFields && nextRun(settings, Date.now()) !== null) return;
  } catch {
    // The library's messages speak of its own terms.
  }
  const detail =
    `cron: ${quote(cron)} gives no time. Write minute, hour, day, month and weekday, ` +
    'such as "0 6 1 * *" for 06:00 on the first of each month.';
  throw new Problem(422, "invalid-cron", detail, { path: "cron" });
}

/** Has it run as soon as any run that is under way has ended. */
export const askForRun = (key: ScheduleKey): Promise<ScheduleState | undefined> =>
  scheduleChains.restart(
    key,
    (current) => current && { ...current, isAsked: true, next: Date.now() },
  );
