import {
  scheduleListSchema,
  scheduleSchema,
  scheduleSettingsSchema,
  type Schedule,
  type ScheduleSettings,
} from "#shared/api/reports/requests.ts";
import { Problem } from "#shared/problem.ts";
import { resolveParameters } from "#shared/reports/parameters.ts";
import { dayIn } from "#shared/reports/periods.ts";
import { unversionedRoute } from "../../http/unversioned-route.ts";
import type { Snapshot } from "../../workbooks/load.ts";
import { requireView, type WorkbookState } from "../../workbooks/state.ts";
import { viewDefinition } from "../subjects.ts";
import { checkOutput } from "../writers/check-output.ts";
import {
  askForRun,
  checkCron,
  isLive,
  isRunning,
  keyOf,
  nextRun,
  scheduleChains,
  schedules,
  schedulesOf,
  type ScheduleState,
} from "./records.ts";
import { readersState } from "./run.ts";

const path = "/workbooks/{workbook}/views/{view}/schedule";

function stateOf(schedule: ScheduleState): Schedule["state"] {
  if (schedule.isAsked) return "pending";
  if (schedule.running) return isRunning(schedule, Date.now()) ? "running" : "failed";
  if (!schedule.lastRun) return "waiting";
  return schedule.lastRun.error ? "failed" : "ok";
}

function describe(schedule: ScheduleState): Schedule {
  const { settings, view, lastRun } = schedule;
  const time = schedule.isAsked ? nextRun(settings, Date.now()) : schedule.next;
  const next = time === null ? null : new Date(time).toISOString();
  return { ...settings, view, state: stateOf(schedule), next, lastRun };
}

async function requireSchedule(context: { snapshot: Snapshot; parameters: { view: string } }) {
  const { state } = context.snapshot;
  const view = requireView(state, context.parameters.view).id;
  const schedule = await scheduleChains.read({ workbook: state.id, view });
  if (schedule && isLive(schedule, context.snapshot)) return schedule;
  throw new Problem(404, "no-schedule", "This view has no schedule. Give it one with PUT.");
}

/** Refuses now what would fail at every run. */
function checkSettings(workbook: WorkbookState, view: string, settings: ScheduleSettings): void {
  checkCron(settings);
  const definition = viewDefinition(readersState(workbook, view, settings), view, {});
  checkOutput(settings.format, definition);
  try {
    const today = dayIn(settings.timeZone ?? "UTC", Date.now());
    resolveParameters(definition.parameters ?? [], settings.parameters ?? {}, today);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    throw new Problem(422, error.code, error.detail, { path: "parameters" });
  }
}

const listSchedules = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/schedules",
    name: "listSchedules",
    summary: "The views that are rendered to files, and how their last runs went",
    access: "editor",
    response: { status: 200, schema: scheduleListSchema },
  },
  async ({ snapshot }) => ({ json: { schedules: (await schedulesOf(snapshot)).map(describe) } }),
);

const getSchedule = unversionedRoute(
  {
    method: "GET",
    path,
    name: "getSchedule",
    summary: "When a view is rendered to a file, and how its last run went",
    access: "editor",
    response: { status: 200, schema: scheduleSchema },
  },
  async (context) => ({ json: describe(await requireSchedule(context)) }),
);

const setSchedule = unversionedRoute(
  {
    method: "PUT",
    path,
    name: "setSchedule",
    summary: "Has a view rendered to a file of the workbook, at set times or after each refresh",
    access: "editor",
    body: scheduleSettingsSchema,
    response: { status: 200, schema: scheduleSchema },
  },
  async ({ workbook, snapshot, parameters, body: settings }) => {
    const key = { workbook: workbook.id, view: requireView(workbook, parameters.view).id };
    checkSettings(workbook, key.view, settings);
    const fresh = { ...key, lineage: snapshot.head.lineage, isAsked: false, lastRun: null };
    const schedule = await scheduleChains.restart(key, (current) => {
      const kept = current && isLive(current, snapshot) ? current : fresh;
      return { ...kept, settings, next: kept.isAsked ? Date.now() : nextRun(settings, Date.now()) };
    });
    return { json: describe(schedule!) };
  },
);

const deleteSchedule = unversionedRoute(
  {
    method: "DELETE",
    path,
    name: "deleteSchedule",
    summary: "Stops rendering a view, and keeps the files made so far",
    access: "editor",
    response: { status: 204 },
  },
  async (context) => {
    await schedules.delete(keyOf(await requireSchedule(context)));
    return {};
  },
);

const runNow = unversionedRoute(
  {
    method: "POST",
    path: `${path}/run`,
    name: "runSchedule",
    summary: "Renders a view to its file now",
    access: "editor",
    response: { status: 202, schema: scheduleSchema },
  },
  async (context) => {
    const schedule = await requireSchedule(context);
    return { json: describe((await askForRun(schedule)) ?? schedule) };
  },
);

export const scheduleRoutes = [listSchedules, getSchedule, setSchedule, deleteSchedule, runNow];
