import { expect, test } from "vitest";
import type { ImportChoices } from "#shared/api/import-choices.ts";
import type { UploadStatus } from "#shared/api/uploads.ts";
import {
  choicesWith,
  dateOrderSwitch,
  readingOf,
} from "../../../web/src/lib/import-report/choices.ts";

function uploadOf(tables: string[], choices: ImportChoices | null): UploadStatus {
  const sheets = tables.map((table) => ({
    sheet: table.toLowerCase(),
    table,
    warnings: ["From", "To"].map((column) => ({ code: "ambiguous-date-order", column })),
    decided: { columns: { From: { dateOrder: "day-first" }, To: { dateOrder: "day-first" } } },
  }));
  return { choices, report: { sheets } } as unknown as UploadStatus;
}

test("changing one table's decisions leaves the other tables of its file as they were read", () => {
  const choices = { decimalMark: ",", tables: { Orders: { headerLine: 3 } } } as const;
  const reading = readingOf(uploadOf(["Orders", "Stock"], choices), "orders", {})!;

  expect(reading.chosen).toEqual({ decimalMark: ",", headerLine: 3 });
  expect(choicesWith(reading, { headerLine: 2 })).toEqual({
    tables: { Orders: { headerLine: 2 }, Stock: { decimalMark: "," } },
  });
});

test("the date switch turns every ambiguous column, and keeps what the sheet remembers", () => {
  const remembered = { separator: ";", columns: { To: { type: "date" } } } as const;
  const reading = readingOf(uploadOf(["Orders"], null), "orders", remembered)!;

  expect(dateOrderSwitch(reading)?.choices).toEqual({
    separator: ";",
    columns: { From: { dateOrder: "month-first" }, To: { type: "date", dateOrder: "month-first" } },
  });
});
