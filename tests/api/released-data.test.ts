// Data that a release has stored opens, whole, in every later one.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TableClient } from "@azure/data-tables";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { STORED_FORMAT } from "../../functions/storage/format.ts";
import { unpackStorage } from "../releases/support/archive.ts";
import { readSite, rowsAtVersion, rowsOf } from "../releases/support/reading.ts";
import { readReleaseJson, releaseFile, releases } from "../releases/support/releases.ts";
import { WorkbookResource } from "../support/api.ts";
import { startCartable, type Cartable } from "../support/cartable.ts";
import { Uploader } from "../support/uploader.ts";

describe.each(releases)("what %s stored", (release) => {
  const expected = readReleaseJson(release, "expected.json");
  const data = mkdtempSync(join(tmpdir(), "cartable-"));
  let cartable: Cartable;
  let workbook: WorkbookResource;

  beforeAll(async () => {
    unpackStorage(releaseFile(release, "storage.json.br"), data);
    // However old the record grows, the hourly clean-up must leave its history.
    cartable = await startCartable({ data, env: { CARTABLE_HISTORY_DAYS: "36500" } });
    workbook = new WorkbookResource(cartable, expected.workbook);
  });
  afterAll(async () => {
    await cartable.stop();
    rmSync(data, { recursive: true });
  });

  test("gives the same answers to the admin, to its key and to a visitor", async () => {
    expect({
      admin: await readSite(cartable, cartable.adminKey),
      key: await readSite(cartable, expected.key),
      visitor: await readSite(cartable, undefined),
    }).toMatchObject(expected.answers);
  });

  test("restores each of its versions", async () => {
    for (const [index, rows] of expected.versions.entries()) {
      expect(await rowsAtVersion(cartable, workbook.id, index + 1), `${index + 1}`).toEqual(rows);
    }
  });

  test("takes the next merge, keeping its edits, and gives no row an old id", async () => {
    const uploader = new Uploader(cartable);
    const options = { filename: "next.csv", workbook: workbook.id, sheet: "stations" };
    await uploader.imported(await uploader.start("code,name\n002,Ström 東 2\nnext,Next", options));
    const { rows } = await workbook
      .sheet("stations")
      .page({ filter: "code in ('002', 'new', 'next')" });
    expect(rows).toMatchObject([{ name: "Edited" }, { code: "new" }, { _id: rows[1]!._id + 1 }]);
  });

  test("restores from its backup", async () => {
    const uploader = new Uploader(cartable);
    const backup = readFileSync(releaseFile(release, "backup.cartable"));
    const restored = await uploader.imported(
      await uploader.start(backup, { filename: "a.cartable" }),
    );
    expect(await rowsOf(cartable, restored.workbook!)).toEqual(expected.rows);
  });

  test("is refused, and left alone, once a newer Cartable has written to it", async () => {
    const options = { allowInsecureConnection: true };
    const changes = TableClient.fromConnectionString(cartable.connectionString, "changes", options);
    const setFormat = (format: number) =>
      changes.updateEntity({ partitionKey: workbook.id, rowKey: "head", format }, "Merge");
    const before = await rowsOf(cartable, workbook.id);

    await setFormat(STORED_FORMAT + 1);
    for (const method of ["GET", "DELETE"]) {
      expect(await workbook.refused(method)).toMatchObject({
        code: "unknown-stored-format",
        detail: expect.stringContaining("Upgrade Cartable"),
      });
    }
    const headers = { "x-functions-key": cartable.adminKey };
    await fetch(`${cartable.url}/admin/functions/cleanUp`, { method: "POST", headers });
    await setFormat(STORED_FORMAT);
    expect(await rowsOf(cartable, workbook.id)).toEqual(before);
  });
});
