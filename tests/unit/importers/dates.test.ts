import { describe, expect, test } from "vitest";
import { isFlagged } from "#shared/values/scalars.ts";
import { importColumn, importFile, times } from "./support.ts";

describe("dates", () => {
  test.each([
    "2024-03-15",
    "2024/3/15",
    "15/03/2024",
    "3/15/2024",
    "15.3.2024",
    "15-Mar-2024",
    "15th March 2024",
    "Friday, March 15, 2024",
    "15. März 2024",
    "15 de marzo de 2024",
    "2024年3月15日",
    "2024-03-15 00:00:00.000",
  ])("%s is 15 March 2024", async (written) => {
    const column = await importColumn([written]);
    expect(column).toMatchObject({ type: "date", cells: ["2024-03-15"], warnings: [] });
  });

  test("one date in the last row settles the order of all", async () => {
    const early = times(30_000, () => "01/02/2024");
    expect((await importColumn([...early, "13/02/2024"])).cells[0]).toBe("2024-02-01");
    expect((await importColumn([...early, "02/13/2024"])).cells[0]).toBe("2024-01-02");
  });

  test.each([
    ["a,b\n01/02/2024,x\n", "2024-01-02"],
    ["a;b\n01/02/2024;x\n", "2024-02-01"],
    ["a,b\n01.02.2024,x\n", "2024-02-01"],
    ["a,b\n01/02/2024,25/02/2024\n", "2024-02-01"],
  ])("where both orders fit, %j gives %s and a warning", async (content, date) => {
    const { rows, warnings } = await importFile(content);
    expect([rows[0]![0], warnings]).toEqual([date, ["ambiguous-date-order"]]);
  });

  test("a date in the other order is flagged, with a warning", async () => {
    const column = await importColumn([...times(9, () => "25/02/2024"), "02/25/2024"]);
    expect(column.cells.at(-1)).toBe("02/25/2024");
    expect(column.warnings).toContain("mixed-date-order");
  });

  test("two-digit years give a warning", async () => {
    const column = await importColumn(["5-Jan-69", "5-Jan-68"]);
    expect([column.cells, column.warnings]).toEqual([
      ["1969-01-05", "2068-01-05"],
      ["two-digit-years"],
    ]);
  });

  test.each([
    ["2024-02-29", "2023-02-29"],
    ["2024-02-29T10:00:00Z", "2024-02-29T25:00:00.000Z"],
    ["2024-02-29T10:00:00Z", "9999-12-31T23:00:00-05:00"],
  ])("among dates like %s, %s is flagged", async (good, bad) => {
    const { cells, type } = await importColumn([...times(9, () => good), bad]);
    expect(cells.filter((cell) => isFlagged(cell, type))).toEqual([bad]);
  });
});

describe("times", () => {
  test.each([
    "2024-03-15T21:30:00Z",
    "2024-03-15 21:30:00.000000+00",
    "2024-03-16T03:00:00+05:30",
    "2024-03-15 16:30 -0500",
    "2024-03-15 22:30:00 CET",
    "Fri, 15 Mar 2024 21:30:00 GMT",
    "Fri Mar 15 21:30:00 UTC 2024",
    "Fri Mar 15 2024 22:30:00 GMT+0100 (Central European Standard Time)",
    "15/Mar/2024:21:30:00 +0000",
  ])("%s is 21:30 UTC", async (written) => {
    const { cells, format, warnings } = await importColumn([written]);
    expect([cells, format, warnings]).toEqual([["2024-03-15T21:30:00.000Z"], undefined, []]);
  });

  test("without a zone keep their clock time", async () => {
    const written = [
      "2024-03-31 02:30:00",
      "3/31/2024 12:05 AM",
      "3/31/2024 12:05 pm",
      "2024-03-31",
    ];
    const { cells, format } = await importColumn(written);
    const clocks = ["02:30", "00:05", "12:05", "00:00"];
    expect(cells).toEqual(clocks.map((clock) => `2024-03-31T${clock}:00.000Z`));
    expect(format).toEqual({ zoneless: true });
  });

  test("in a zone whose name is not clear stay text", async () => {
    expect((await importColumn(["2024-03-15 21:30 IST"])).type).toBe("text");
  });

  test.each([
    ["time-truncated", ["2024-03-15T21:30:00.123456Z"]],
    ["mixed-time-zones", ["2024-03-15T21:30:00Z", "2024-03-15T21:30:00"]],
  ])("warn of %s", async (code, cells) => {
    expect((await importColumn(cells)).warnings).toEqual([code]);
  });
});

describe("numbers under a header that names a time", () => {
  test.each([
    ["timestamp", "1710538200", "2024-03-15T21:30:00.000Z"],
    ["createdAt", "1710538200123", "2024-03-15T21:30:00.123Z"],
    ["date", "20240315", "2024-03-15"],
    ["date", "2024031521", 2024031521],
    ["time", "42", 42],
    ["population", "1710538200", 1710538200],
    ["Sales to date", "1710538200", 1710538200],
    ["created_by_id", "1710538200", 1710538200],
  ])("%s: %s is %s", async (header, written, cell) => {
    expect((await importColumn([written], header)).cells).toEqual([cell]);
  });

  test("that look like a spreadsheet's day counts stay numbers, with a warning", async () => {
    const column = await importColumn(["45366"], "date");
    expect(column).toMatchObject({ cells: [45366], warnings: ["serial-dates"] });
  });
});
