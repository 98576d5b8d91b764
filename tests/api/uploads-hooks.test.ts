import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { Resource, WorkbookResource } from "../support/api.ts";
import { startCartable } from "../support/cartable.ts";
import {
  holdsBytes,
  inbox,
  sha256,
  storedSha256,
  useStorageOf,
} from "../support/upload-storage.ts";
import { expectProblem, tusMetadata, until, Uploader } from "../support/uploader.ts";

const folder = mkdtempSync(join(tmpdir(), "cartable-hooks-"));
const record = join(folder, "seen.ndjson");
const cartable = await startCartable({
  instances: 2,
  env: { CARTABLE_HOOKS: "tests/support/probing-upload-hooks.mjs", HOOK_RECORD: record },
});
afterAll(async () => {
  await cartable.stop();
  rmSync(folder, { recursive: true });
});
const api = new Uploader(cartable);
useStorageOf(cartable);

const csv = "city,people\nOslo,700000\nLeeds,800000\n";
const options = { filename: "cities.csv", department: "Roads" };

type Seen = { hook: string; id: string; filename: string; fields: Record<string, string> };

const allSeen = () =>
  readFileSync(record, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as Seen);
const seenOf = (id: string) => allSeen().filter((seen) => seen.id === id);
const outcomesOf = (id: string) => seenOf(id).filter(({ hook }) => hook === "finished");

const byTus = (body: string, metadata: Record<string, string>) =>
  api.withTusClient(Buffer.from(body), { metadata, retryDelays: null });

describe.each([
  { way: "tus", send: byTus },
  { way: "one request", send: api.start.bind(api) },
])("a file sent by $way", ({ send }) => {
  test("passes each hook once, in order, and ends with their name and message", async () => {
    const status = await api.imported(await send(csv, options));
    expect(status).toMatchObject({
      filename: "Roads cities.csv",
      message: "Saved as Roads cities.csv.",
      sheets: ["roads_cities"],
    });
    expect(seenOf(status.id)).toMatchObject([
      {
        hook: "starting",
        filename: "cities.csv",
        size: csv.length,
        temporaryName: `uploads/${status.id}`,
        caller: { name: "admin", role: "owner" },
        fields: { department: "Roads" },
      },
      { hook: "chunk", offset: 0, bytes: csv },
      { hook: "finishing", filename: "cities.csv", workbook: null },
      { hook: "finished", state: "done", finalName: status.filename, workbook: status.workbook },
    ]);
  });

  test("is imported and kept as `finishing` replaced it", async () => {
    const status = await api.imported(await send(csv.replace("Oslo", "Os\0\0lo"), options));
    expect((await api.rows(status)).rows).toMatchObject([{ city: "Oslo" }, { city: "Leeds" }]);
    expect(await storedSha256(status.id)).toBe(sha256(csv));
  });

  test("leaves nothing if `finishing` discards it", async () => {
    const status = await api.imported(await send(csv, { ...options, trial: "yes" }));
    expect(status).toMatchObject({ workbook: null, sheets: [], file: null });
    expect(outcomesOf(status.id)).toMatchObject([{ state: "done", finalName: null }]);
    expect(await holdsBytes(status.id)).toBe(false);
  });

  test("is cancelled with the reason that `finishing` gives", async () => {
    const status = await api.outcome(await send(csv, { ...options, cancelIn: "finishing" }));
    expect(status).toMatchObject({
      state: "cancelled",
      message: "Not today.",
      error: { code: "refused-by-hook", detail: "Not today." },
    });
    expect(outcomesOf(status.id)).toMatchObject([{ state: "cancelled", finalName: null }]);
    expect(await holdsBytes(status.id)).toBe(false);
  });

  test("fails if `finishing` throws, and cannot be read again unchecked", async () => {
    const { id, state, error } = await api.outcome(
      await send(csv, { ...options, throwIn: "finishing" }),
    );
    expect([state, error?.code]).toEqual(["failed", "hook-failed"]);
    expect(error?.detail).not.toContain("hunter2");
    const again = new Resource(cartable).refused("POST", `/uploads/${id}/reimport`, {
      choices: {},
    });
    expect(await again).toMatchObject({ code: "original-gone" });
  });
});

describe("`starting`", () => {
  test.each([
    [{ filename: "nobody's.csv" }, 422, "refused-by-hook", "cancelled"],
    [{ filename: "thrown.csv", throwIn: "starting" }, 424, "hook-failed", "failed"],
  ])("stops an upload before its first byte (%#)", async (given, status, code, state) => {
    const headers = { "upload-length": "10", "upload-metadata": tusMetadata(given) };
    await expectProblem(await api.tus("POST", "/uploads", headers), status, code);
    await expectProblem(await api.postFile(csv, given), status, code);

    const once = [{ hook: "starting" }, { hook: "finished", state }];
    const seen = allSeen().filter(({ filename }) => filename === given.filename);
    expect(seen).toMatchObject([...once, ...once]);
  });

  test("sets a message that shows while the file arrives", async () => {
    const id = await api.create(10, options);
    expect(await api.status(id)).toMatchObject({ state: "uploading", message: "Receiving…" });
  });
});

describe("`chunk`", () => {
  const [head, tail] = [csv.slice(0, 24), csv.slice(24)];

  test("may take a chunk, which then counts as received and is not stored", async () => {
    const id = await api.create(csv.length, { ...options, takeFrom: String(head.length) });
    await api.patch(id, 0, head);
    const last = await api.patch(id, head.length, tail);
    expect(last.headers.get("upload-offset")).toBe(String(csv.length));

    expect((await api.rows(await api.imported(id))).total).toBe(1);
    expect(await storedSha256(id)).toBe(sha256(head));
    expect(seenOf(id).filter(({ hook }) => hook === "chunk")).toMatchObject([
      { offset: 0, bytes: head },
      { offset: head.length, bytes: tail },
    ]);
  });

  test("may take the whole file, which leaves nothing to import", async () => {
    const id = await api.start(csv, { ...options, filename: "cities.txt", takeFrom: "0" });
    expect(await api.imported(id)).toMatchObject({ workbook: null, sheets: [], file: null });
    expect(await holdsBytes(id)).toBe(false);
  });

  test("may cancel, with a reason for the client", async () => {
    const pdf = { ...options, filename: "plan.pdf" };
    const id = await api.create(csv.length, pdf);
    for (const response of [await api.patch(id, 0, head), await api.postFile(csv, pdf)]) {
      const { detail } = await expectProblem(response, 422, "refused-by-hook");
      expect(detail).toBe("This is not a PDF.");
    }
    expect(await api.status(id)).toMatchObject({ state: "cancelled" });
    expect(outcomesOf(id)).toMatchObject([{ state: "cancelled" }]);
  });

  test("fails only its own upload if it throws", async () => {
    const other = await api.create(csv.length, options);
    const id = await api.create(csv.length, { ...options, throwIn: "chunk" });
    await expectProblem(await api.patch(id, 0, head), 424, "hook-failed");
    await expectProblem(await api.patch(id, 0, head), 424, "hook-failed");
    expect(await api.status(id)).toMatchObject({ state: "failed" });

    await api.patch(other, 0, csv);
    await api.imported(other);
  });
});

describe("`finished`", () => {
  test("hears once of a failed import, and of a cancellation by the client", async () => {
    const failed = await api.outcome(await api.start('a,b\n"1,2\n', options));
    const cancelled = await api.create(10, options);
    for (const id of [failed.id, cancelled, cancelled]) await api.tus("DELETE", `/uploads/${id}`);

    const error = { code: "unclosed-quote" };
    expect(outcomesOf(failed.id)).toMatchObject([{ state: "failed", error, finalName: null }]);
    expect(outcomesOf(cancelled)).toMatchObject([{ state: "cancelled" }]);
  });

  test("cannot spoil an import by throwing", async () => {
    const status = await api.imported(await api.start(csv, { ...options, throwIn: "finished" }));
    expect((await api.rows(status)).total).toBe(2);
  });
});

test("a file of the inbox passes the hooks too, with no caller", async () => {
  const workbook = await WorkbookResource.create(cartable);
  await inbox().uploadBlockBlob(`${workbook.id}/dropped.csv`, csv, csv.length);
  const seen = () => allSeen().filter(({ filename }) => filename === "dropped.csv");

  await until(async () => seen().some(({ hook }) => hook === "finished"));
  expect(seen().map(({ hook }) => hook)).toEqual(["starting", "chunk", "finishing", "finished"]);
  expect(seen().at(-1)).toMatchObject({ origin: "inbox", caller: null, state: "done" });
});
