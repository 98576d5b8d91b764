import { randomBytes } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { openZip } from "../../../functions/importers/archives/zip.ts";
import { keptFileType } from "../../../functions/importers/index.ts";
import { importFile, importTables, problemOf, sourceFile, times, zipOf } from "./support.ts";
import { workbookOf } from "./workbook.ts";

const CSV = "a,b\n1,2\n";
const PNG = Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1");
const OLD_OFFICE = Buffer.from("d0cf11e0a1b11ae1", "hex");
const book = () =>
  workbookOf({
    Q1: {
      rows: [
        ["a", "b"],
        [1, 2],
      ],
    },
  });

const manyFiles = (count: number) => Object.fromEntries(times(count, (at) => [`${at}.csv`, CSV]));

/** Where a field is, from the start of an entry in the zip's directory. */
const FIELDS = { flags: 8, method: 10, checksum: 16, size: 24 };

/** A zip of one file, with one field of its directory overwritten. */
async function forged(field: keyof typeof FIELDS, value: number) {
  const zip = await zipOf({ "a.csv": CSV });
  const at = zip.indexOf("PK\x01\x02") + FIELDS[field];
  zip.writeUIntLE(value, at, FIELDS[field] < FIELDS.checksum ? 2 : 4);
  return zip;
}

describe("a packed file", () => {
  test.each<[string, () => Promise<Buffer> | Buffer]>([
    ["a gzipped CSV", () => gzipSync(CSV)],
    ["a zipped CSV", () => zipOf({ "x/": "", "x/a.csv": CSV, "__MACOSX/x/._a.csv": PNG })],
    ["a gzipped workbook", async () => gzipSync(await book())],
    ["a zipped workbook", async () => zipOf({ "a.xlsx": await book() })],
    ["a stored workbook", async () => zipOf({ "a.xlsx": await book() }, { compress: false })],
  ])("%s gives the same table, whatever it is called", async (_, pack) => {
    const sheets = await importTables(await pack(), { name: "download", chunks: [7] });
    expect(sheets).toMatchObject([{ names: ["a", "b"], rows: [[1, 2]], warnings: [] }]);
  });

  test("several files give several sheets, and the rest are reported", async () => {
    const zip = await zipOf({
      "2023/sales.csv": CSV,
      "2024/sales.csv": CSV,
      "staff.csv.gz": gzipSync(CSV),
      "plan.xlsx": await book(),
      "README.txt": "About",
      "logo.png": PNG,
    });
    const choices = { tables: { "plan Q1": { headerLine: 0 } } };
    const sheets = await importTables(zip, { choices });
    expect(sheets.map(({ name, rows }) => [name, rows.length])).toEqual([
      ["2023/sales.csv", 1],
      ["2024/sales.csv", 1],
      ["staff", 1],
      ["plan Q1", 2],
    ]);
    expect(sheets[0]!.report.warnings).toMatchObject([
      { detail: expect.stringMatching(/"README.txt", "logo.png"/) as string },
    ]);
  });

  test("a fault in one of several files names it", async () => {
    const zip = await zipOf({ "good.csv": CSV, "bad.csv": 'a,b\n1,"x\n' });
    expect((await problemOf(importFile(zip))).detail).toMatch(/"bad.csv".*line 2/);
  });
});

describe("reading a zip", () => {
  test("many small entries take one read of storage", async () => {
    const file = sourceFile(await zipOf(manyFiles(100)));
    const stream = vi.spyOn(file, "stream");
    for (const entry of await openZip(file)) await buffer(entry.stream());
    expect(stream).toHaveBeenCalledTimes(1);
  });

  test("a large entry is read whole or by range", async () => {
    const bytes = randomBytes(3 * 2 ** 20);
    const [entry] = await openZip(sourceFile(await zipOf({ big: bytes })));
    expect(bytes.equals(await buffer(entry!.stream()))).toBe(true);
    const part = await buffer(entry!.stream({ offset: 2e6, length: 5 }));
    expect(part).toEqual(bytes.subarray(2e6, 2e6 + 5));
  });

  test("a failure of storage is not blamed on the file", async () => {
    const outage = new Error("Storage is down.");
    const file = sourceFile(await zipOf({ "a.csv": CSV }));
    vi.spyOn(file, "stream").mockImplementation(() => {
      throw outage;
    });
    await expect(openZip(file)).rejects.toBe(outage);
  });
});

describe("a bad archive", () => {
  const nested = () => gzipSync(gzipSync(gzipSync(gzipSync(CSV))));
  const crowded = async () => {
    const zip = await zipOf({ "a.csv": CSV });
    zip.writeUInt16LE(10_001, zip.lastIndexOf("PK\x05\x06") + 10);
    return zip;
  };

  test.each<[string, string, () => Promise<Buffer> | Buffer]>([
    ["damaged-archive", "cut short", async () => (await book()).subarray(0, 300)],
    ["damaged-archive", "cut short", () => gzipSync(CSV).subarray(0, 15)],
    ["damaged-archive", '"a.csv" fails its CRC', () => forged("checksum", 1)],
    ["damaged-archive", "past its stated size", () => forged("size", 3)],
    ["encrypted-file", "password", () => forged("flags", 1)],
    ["unsupported-format", "method 14", () => forged("method", 14)],
    ["too-many-entries", "10,000", crowded],
    ["too-many-sheets", "1,000", () => zipOf(manyFiles(1001), { compress: false })],
    ["archive-too-deep", "Unpack", nested],
    ["no-table", "no table", () => zipOf({ "a.png": PNG, "run.py": "x = 1" })],
    ["unsupported-format", "save it as XLSX", () => zipOf({ "a.xls": OLD_OFFICE })],
  ])("fails with %s, saying %s", async (code, cause, pack) => {
    const problem = await problemOf(importFile(await pack()));
    expect(problem.code).toBe(code);
    expect(problem.detail).toContain(cause);
  });

  test("that would expand past 4 GiB is refused before it is unpacked", async () => {
    const zip = await zipOf({ "a.csv": CSV, "b.csv": CSV });
    for (const at of [zip.indexOf("PK\x01\x02"), zip.lastIndexOf("PK\x01\x02")]) {
      zip.writeUInt32LE(3 * 2 ** 30, at + FIELDS.size);
    }
    expect((await problemOf(importFile(zip))).code).toBe("archive-too-large");
  });
});

describe("a file that is no table", () => {
  test.each([
    ["photo.jpg", PNG, "image/png"],
    ["report", "%PDF-1.7", "application/pdf"],
    ["icon.svg", '<?xml version="1.0"?><svg/>', "image/svg+xml"],
    ["notes.md", "# Notes, and more", "text/markdown"],
    ["page.txt", "<!DOCTYPE html><html></html>", "text/html"],
    ["letter.doc", OLD_OFFICE, "application/msword"],
    ["blob.bin", Buffer.alloc(99), "application/octet-stream"],
    ["photo.csv", PNG, undefined],
    ["old.xls", OLD_OFFICE, undefined],
    ["data.txt", CSV, undefined],
    ["download", gzipSync(CSV), undefined],
  ])("%s is kept by its content, unless it is meant as data", (name, content, type) => {
    expect(keptFileType(Buffer.from(content), name)).toBe(type);
  });

  test("a Word document is not opened as a zip", async () => {
    const file = await zipOf({ "[Content_Types].xml": "<a/>", "word/document.xml": "<a/>" });
    expect(keptFileType(file, "letter.docx")).toContain("wordprocessingml");
  });
});
