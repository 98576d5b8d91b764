import { beforeAll, expect, inject, test } from "vitest";
import type { Schedule } from "#shared/api/reports/requests.ts";
import { handleScheduleMessage, sweepSchedules } from "../../functions/reports/schedules/job.ts";
import { scheduleChains } from "../../functions/reports/schedules/records.ts";
import { workbookWith, type WorkbookResource } from "../support/api.ts";
import { fetchReport, xpsText } from "../support/report-workbook.ts";
import { useStorageOf } from "../support/upload-storage.ts";
import { until } from "../support/uploader.ts";

const cartable = inject("cartable");
useStorageOf(cartable);

let workbook: WorkbookResource;
beforeAll(async () => {
  ({ workbook } = await workbookWith(cartable, ["name,pay", "Ada,777"]));
  await workbook.ok("PATCH", "", { public: true });
  await workbook.sheet("items").ok("PATCH", "/columns/pay", { private: true });
});

async function scheduled(view: string, settings: object, definition: object = { sheet: "items" }) {
  await workbook.ok("POST", "/views", { name: view, kind: "grid", definition });
  const path = `/views/${view}/schedule`;
  const first = await workbook.ok<Schedule>("PUT", path, { format: "xps", ...settings });
  const key = { workbook: workbook.id, view };
  /** Delivers the message that is waiting, as if its time had come. */
  const fire = async () => {
    const due = await scheduleChains.update(key, (state) => ({ ...state!, next: Date.now() }));
    const message = { ...key, generation: due!.generation };
    await Promise.all([handleScheduleMessage(message), handleScheduleMessage(message)]);
    return workbook.get<Schedule>(path);
  };
  return { path, key, first, fire };
}

const file = (name: string, isVisitor = false) =>
  fetchReport(cartable, workbook, `/files/${name}`, { isVisitor });

test("at its time a report becomes a file, once, which by default the public cannot read", async () => {
  const settings = { cron: "0 6 1 1 *", timeZone: "Asia/Tokyo", filename: "pay/{date}" };
  const { first, fire } = await scheduled("yearly", settings);
  const next = expect.stringMatching(/-12-31T21:00:00/);
  expect(first).toMatchObject({ state: "waiting", lastRun: null, next });

  const version = await workbook.version();
  const { lastRun, ...schedule } = await fire();
  expect(schedule).toMatchObject({ state: "ok", next });
  expect(lastRun).toMatchObject({
    file: expect.stringMatching(/^pay_\d{4}-\d\d-\d\d\.xps$/),
    pages: 1,
  });
  expect(await workbook.version()).toBe(version + 1);
  expect(await xpsText(await file(lastRun!.file!))).toContain("777");
  expect((await file(lastRun!.file!, true)).status).toBe(404);
});

test("a refresh makes the file again, for the public, and the file starts no further run", async () => {
  const { path, key } = await scheduled("open", { afterRefresh: true, private: false });
  await workbook.import("items", ["name,pay", "Grace,888"]);
  await until(async () => (await workbook.get<Schedule>(path)).state === "ok");

  const text = await xpsText(await file("open.xps", true));
  expect([text.includes("Grace"), text.includes("888")]).toEqual([true, false]);
  expect(await scheduleChains.read(key)).toMatchObject({ next: null, isAsked: false });

  const { files } = await workbook.get<{ files: object[] }>("/files");
  expect(await workbook.ok("POST", `${path}/run`)).toMatchObject({ state: "pending" });
  await until(async () => (await workbook.get<Schedule>(path)).state === "ok");
  expect((await workbook.get<{ files: object[] }>("/files")).files).toHaveLength(files.length);
});

test("a failed run is shown, and the schedule goes on until its view has gone", async () => {
  await workbook.sheet("items").ok("POST", "/columns", { name: "extra" });
  const sorted = { sheet: "items", sort: "extra" };
  const { key, fire } = await scheduled("broken", { cron: "0 0 1 1 *" }, sorted);
  await workbook.sheet("items").ok("DELETE", "/columns/extra");
  expect(await fire()).toMatchObject({
    state: "failed",
    next: expect.any(String),
    lastRun: { file: null, error: { code: "unknown-reference" } },
  });

  const running = { generation: "dead", since: 0 };
  await scheduleChains.update(key, (state) => ({ ...state!, running }));
  await sweepSchedules(new Date());
  expect(await scheduleChains.read(key)).toMatchObject({
    lastRun: { error: { code: "report-crashed" } },
  });

  await workbook.ok("DELETE", "/views/broken");
  await sweepSchedules(new Date());
  expect(await scheduleChains.read(key)).toBeUndefined();
});

test("a deleted view's schedule comes back with an undo, and never goes to a new view", async () => {
  const { path } = await scheduled("weekly", { cron: "0 0 1 1 *", private: false });
  await workbook.ok("DELETE", "/views/weekly");
  await workbook.ok("POST", "/undo", { version: await workbook.version() });
  expect(await workbook.get(path)).toMatchObject({ state: "waiting" });

  await workbook.ok("DELETE", "/views/weekly");
  const view = { name: "weekly", kind: "grid", definition: { sheet: "items" } };
  await workbook.ok("POST", "/views", view);
  expect(await workbook.refused("GET", path)).toMatchObject({ code: "no-schedule" });
});

test("a schedule that could never work is refused, and so is a visitor", async () => {
  const { path } = await scheduled(
    "secret",
    { afterRefresh: true },
    { sheet: "items", sort: "pay" },
  );
  for (const [settings, code] of [
    [{}, "invalid-body"],
    [{ cron: "* * * * * *" }, "invalid-cron"],
    [{ cron: "0 0 30 2 *" }, "invalid-cron"],
    [{ afterRefresh: true, parameters: { a: "1" } }, "invalid-parameter"],
    [{ afterRefresh: true, private: false }, "view-not-public"],
  ] as const) {
    expect(await workbook.refused("PUT", path, settings)).toMatchObject({ status: 422, code });
  }
  expect((await workbook.as({}).send("GET", "/schedules")).status).toBe(401);
  await workbook.ok("DELETE", path);
  expect(await workbook.refused("GET", path)).toMatchObject({ code: "no-schedule" });
});
