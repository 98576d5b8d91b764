import { Readable } from "node:stream";
import { describe, expect, inject, onTestFinished, test, vi } from "vitest";
import type { Arrival, Delivery, DropBoxAnswer } from "#shared/api/drop-box.ts";
import { UploadHooks } from "../../functions/hooks/upload-hooks.ts";
import { expireIfUnapproved } from "../../functions/uploads/approval.ts";
import { concludeUpload } from "../../functions/uploads/conclude.ts";
import { readUpload, updateUpload } from "../../functions/uploads/records.ts";
import { purge } from "../../functions/upkeep/purge.ts";
import { Resource, WorkbookResource } from "../support/api.ts";
import { bearer, makeKey } from "../support/people.ts";
import { holdsBytes, useStorageOf } from "../support/upload-storage.ts";
import { expectProblem, tusMetadata, Uploader } from "../support/uploader.ts";

const DAY = 86_400_000;
const CSV = "name,count\nWren,3\n";

const cartable = inject("cartable");
const owner = new Uploader(cartable);
const site = new Resource(cartable);
useStorageOf(cartable);

/** A drop box has the upload routes below its own address, and takes no token. */
class Sender extends Uploader {
  constructor(readonly box: string) {
    super(cartable);
  }

  override request(method: string, path: string, headers = {}, body?: RequestInit["body"]) {
    const url = `${cartable.url}/api/drop-boxes/${this.box}${path}`;
    return fetch(url, { method, headers, body, duplex: "half" });
  }

  begin(size: number, options: Record<string, string> = { filename: "data.csv" }) {
    const headers = { "upload-length": String(size), "upload-metadata": tusMetadata(options) };
    return this.tus("POST", "/uploads", headers);
  }
}

async function openBox(settings: object = {}, given?: WorkbookResource) {
  const workbook = given ?? (await WorkbookResource.create(cartable, "Secret plans"));
  const { dropBox } = await workbook.ok<DropBoxAnswer>("PUT", "/drop-box", settings);
  const arrivals = async () =>
    (await workbook.get<{ arrivals: Arrival[] }>("/drop-box/arrivals")).arrivals;
  return { workbook, box: dropBox!, sender: new Sender(dropBox!.id), arrivals };
}

const accept = (id: string, editor = site) => editor.ok("POST", `/uploads/${id}/approve`);
const reject = (id: string) => site.ok("DELETE", `/uploads/${id}`);

describe("a sender", () => {
  test("is told only what the owner wrote, and can resume", async () => {
    const { workbook, box, sender, arrivals } = await openBox({
      title: "Bird counts",
      message: "One file a site.",
      maxBytes: 100,
      extensions: [".CSV"],
    });
    expect(box.link).toBe(`${cartable.url}/drop/${box.id}`);
    expect(await sender.read("")).toEqual({
      title: "Bird counts",
      message: "One file a site.",
      maxBytes: 100,
      extensions: ["csv"],
    });
    expect((await sender.request("OPTIONS", "/uploads")).headers.get("tus-max-size")).toBe("100");

    const id = await sender.create(CSV.length, { filename: "birds.csv", from: "Ann" });
    expect((await sender.patch(id, 0, CSV.slice(0, 5))).status).toBe(204);
    expect(await sender.offset(id)).toBe(5);
    expect((await sender.patch(id, 5, CSV.slice(5))).status).toBe(204);

    const size = CSV.length;
    const receipt = { id, state: "received", size, offset: size, message: null, error: null };
    expect(await sender.status(id)).toEqual(receipt);
    expect(await arrivals()).toMatchObject([
      { id, state: "waiting", filename: "birds.csv", size, fields: { from: "Ann" }, report: null },
    ]);
    await accept(id);
    expect((await owner.imported(id)).workbook).toBe(workbook.id);
    expect(await sender.status(id)).toEqual(receipt);
  });

  test("can use a stock tus client, and cannot take a file back or learn of its rejection", async () => {
    const { box, sender } = await openBox();
    const endpoint = `${cartable.url}/api/drop-boxes/${box.id}/uploads`;
    const id = await sender.withTusClient(Buffer.from(CSV), { endpoint, headers: {} });
    await expectProblem(await sender.tus("DELETE", `/uploads/${id}`), 409, "already-received");

    const seen = async () => [
      await sender.status(id),
      await sender.offset(id),
      await (await sender.patch(id, CSV.length, "")).json(),
    ];
    const before = await seen();
    expect(await holdsBytes(id)).toBe(true);
    await reject(id);
    expect(await holdsBytes(id)).toBe(false);
    expect(await seen()).toEqual(before);
  });

  test("cannot choose where a file goes, nor reach an upload that is not this box's", async () => {
    const [{ workbook, sender, arrivals }, other] = [await openBox(), await openBox()];
    const options = { workbook: other.workbook.id, sheet: "a", mode: "replace", choices: "{}" };
    for (const [name, value] of Object.entries({ ...options, nameTaken: "overwrite" })) {
      await expectProblem(await sender.postFile(CSV, { [name]: value }), 422, "invalid-option");
      await expectProblem(await sender.begin(1, { [name]: value }), 422, "invalid-option");
    }
    await expectProblem(await sender.begin(1, { note: "x".repeat(3_997) }), 422, "invalid-option");
    expect(await arrivals()).toEqual([]);
    expect((await sender.begin(1, { note: "x".repeat(3_996) })).status).toBe(201);

    const editors = await owner.create(5, { workbook: workbook.id });
    for (const id of [editors, await other.sender.start(CSV)]) {
      await expectProblem(await sender.request("GET", `/uploads/${id}`), 404, "upload-not-found");
    }
  });
});

describe("the limits", () => {
  test("a file of the largest size is taken, and one a byte larger is not, however it comes", async () => {
    const { sender, arrivals } = await openBox({ maxBytes: 10 });
    const ways = [
      (size: number) => sender.begin(size),
      (size: number) => sender.postFile("x".repeat(size), {}),
      (size: number) => sender.postFile(Readable.from([Buffer.alloc(size)]), {}),
    ];
    for (const send of ways) {
      expect((await send(10)).ok).toBe(true);
      expect(await expectProblem(await send(11), 413, "upload-too-large")).toMatchObject({
        limit: 10,
      });
    }
    expect((await arrivals()).map(({ size }) => size)).toEqual([10, 10, 10]);
    const id = await sender.create(10);
    await expectProblem(await sender.patch(id, 0, "x".repeat(11)), 413, "chunk-too-large");
  });

  test("only the listed extensions are taken, in any letter case", async () => {
    const { sender } = await openBox({ extensions: ["csv"] });
    await sender.start(CSV, { filename: "A.CSV" });
    for (const filename of ["a.csv.exe", "acsv", ""]) {
      await expectProblem(await sender.postFile(CSV, { filename }), 415, "extension-not-allowed");
      await expectProblem(await sender.begin(1, { filename }), 415, "extension-not-allowed");
    }
  });

  test("the rate holds across instances, and cancelling gives none of it back", async () => {
    const { workbook, sender, arrivals } = await openBox({ filesPerHour: 3 });
    const answers = await Promise.all([1, 2, 3, 4, 5, 6].map(() => sender.begin(1)));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 201, 201, 429, 429, 429]);

    await sender.tus("DELETE", `/uploads/${(await arrivals())[0]!.id}`);
    expect(await arrivals()).toHaveLength(2);
    const refusal = await sender.postFile(CSV, {});
    await expectProblem(refusal, 429, "rate-limited");
    expect(Number(refusal.headers.get("retry-after"))).toBeGreaterThan(1_000);
    expect(Number(refusal.headers.get("retry-after"))).toBeLessThanOrEqual(1_200);

    await workbook.ok("PUT", "/drop-box", { filesPerHour: 100 });
    await sender.start(CSV);
  });

  test("a full box takes another file once one is accepted or rejected", async () => {
    const { sender, arrivals } = await openBox({ maxWaiting: 2 });
    const answers = await Promise.all([1, 2, 3, 4].map(() => sender.postFile(CSV, {})));
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 202, 422, 422]);

    const [first, second] = await arrivals();
    await reject(first!.id);
    await sender.start(CSV);
    await expectProblem(await sender.begin(1), 422, "drop-box-full");
    await accept(second!.id);
    await expect.poll(async () => (await sender.begin(1)).status, { timeout: 30_000 }).toBe(201);
  });

  test("settings that could not work are refused when they are saved", async () => {
    const { workbook, box } = await openBox();
    await workbook.import("birds", ["name,count", "Owl,1", "Owl,1"]);
    const wrong = [{ sheet: "absent" }, { sheet: "birds", mode: "merge" }, { extensions: ["a b"] }];
    for (const settings of [...wrong, { maxWaiting: 501 }, { filesPerHour: 0 }]) {
      expect(await workbook.refused("PUT", "/drop-box", settings)).toMatchObject({ status: 422 });
    }
    expect(await workbook.get("/drop-box")).toEqual({ dropBox: box });
  });
});

describe("what arrives", () => {
  test("shows to editors alone and changes nothing, until one accepts it under their name", async () => {
    const workbook = await WorkbookResource.create(cartable);
    const birds = await workbook.import("birds", ["name,count", "Owl,1"]);
    await workbook.ok("PATCH", "", { public: true });
    const before = await workbook.get();
    const { sender, arrivals } = await openBox({ sheet: "birds" }, workbook);
    const id = await sender.start(CSV, { filename: "mine.csv" });
    expect(await workbook.get()).toEqual(before);

    const viewer = bearer((await makeKey(cartable, "viewer", workbook.id)).key);
    const paths = [`${workbook.path}/drop-box/arrivals`, `${workbook.path}/files/${id}`];
    for (const path of [...paths, `/uploads/${id}`, `/uploads/${id}/original`]) {
      for (const headers of [{}, viewer]) await site.as(headers).refused("GET", path);
    }
    const download = await owner.request("GET", `/uploads/${id}/original`);
    expect(download.headers.get("content-disposition")).toMatch(/^attachment; filename="mine/);
    expect(download.headers.get("content-type")).toBe("application/octet-stream");
    expect(await download.text()).toBe(CSV);

    await accept(id, site.as(bearer((await makeKey(cartable, "editor", workbook.id)).key)));
    await owner.imported(id);
    expect(await birds.cells("name")).toEqual(["Owl", "Wren"]);
    const { entries } = await workbook.get<{ entries: { by: string }[] }>("/history");
    expect(entries[0]!.by).toBe("editor");
    expect(await arrivals()).toEqual([]);
  });

  test("cannot displace a sheet or a file by its name", async () => {
    const { workbook, sender } = await openBox();
    const birds = await workbook.import("birds", ["name,count", "Owl,1"]);
    const id = await sender.start(CSV, { filename: "birds.csv" });
    const acceptOnce = () =>
      site.ok("POST", `/uploads/${id}/approve`, undefined, { "idempotency-key": id });
    await acceptOnce();
    const { report } = await owner.waiting(id);
    expect(await acceptOnce()).toMatchObject({ state: "waiting" });
    const reread = await site.ok<{ id: string }>("POST", `/uploads/${id}/reimport`, {
      choices: {},
    });
    await owner.waiting(reread.id);
    expect(report!.sheets[0]!.difference).toMatchObject({ isNewSheet: false, mode: "replace" });
    expect(await birds.cells("name")).toEqual(["Owl"]);
    await accept(id);
    await owner.imported(id);
    expect(await birds.cells("name")).toEqual(["Wren"]);

    for (const text of ["first", "second"]) {
      const file = await sender.start(`%PDF-1.4\n${text}`, { filename: "plan.pdf" });
      await accept(file);
      await owner.imported(file);
    }
    expect(await workbook.get()).toMatchObject({ fileCount: 2 });
  });

  test("is never restored as a backup, and stays listed with the reason", async () => {
    const { workbook, sender, arrivals } = await openBox();
    const backup = await (await owner.request("GET", `${workbook.path}/backup`)).arrayBuffer();
    const id = await sender.start(Buffer.from(backup), { filename: "all.cartable" });
    await accept(id);
    await owner.outcome(id);
    expect(await arrivals()).toMatchObject([
      { id, state: "failed", error: { code: "backup-needs-new-workbook" } },
    ]);
    expect(await sender.read<Delivery>(`/uploads/${id}`)).toMatchObject({ error: null });
  });

  test("stays listed when its instance dies just after it has failed", async () => {
    const { sender, arrivals } = await openBox();
    const id = await sender.start(CSV);
    const failed = await updateUpload((await readUpload(id))!, () => ({ state: "failed" }));
    const hooks = vi.spyOn(UploadHooks, "of").mockRejectedValue(new Error("Died"));
    onTestFinished(() => hooks.mockRestore());

    await expect(concludeUpload(failed!)).rejects.toThrow("Died");
    expect(await arrivals()).toMatchObject([{ id, state: "failed" }]);
  });

  test("waits for 90 days, also after a preview", async () => {
    const { workbook, sender, arrivals } = await openBox();
    const version = await workbook.version();
    const id = await sender.start(CSV);
    await site.ok("POST", `/uploads/${id}/preview`);
    expect((await owner.waiting(id)).report!.sheets).toMatchObject([{ rowCount: 1 }]);
    expect(await workbook.version()).toBe(version);

    await expireIfUnapproved((await readUpload(id))!, Date.now() + 89 * DAY);
    expect(await arrivals()).toMatchObject([{ id, state: "waiting" }]);
    await expireIfUnapproved((await readUpload(id))!, Date.now() + 91 * DAY);
    expect([await arrivals(), await holdsBytes(id)]).toEqual([[], false]);
  });

  test("outlasts the box's closing, which ends its link, and goes with the workbook", async () => {
    const { workbook, box, sender, arrivals } = await openBox();
    const id = await sender.start(CSV);
    await sender.create(5);
    await workbook.ok("DELETE", "/drop-box");
    expect(await workbook.get("/drop-box")).toEqual({ dropBox: null });
    expect(await arrivals()).toMatchObject([{ id }]);

    const again = await openBox({}, workbook);
    expect(again.box.id).not.toBe(box.id);
    await expectProblem(await sender.begin(1), 404, "drop-box-not-found");

    await workbook.ok("DELETE");
    await expectProblem(await again.sender.begin(1), 404, "drop-box-not-found");
    await purge(workbook.id);
    expect([await readUpload(id), await holdsBytes(id)]).toEqual([undefined, false]);
  });
});
