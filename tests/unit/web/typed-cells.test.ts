import fc from "fast-check";
import { expect, test } from "vitest";
import type { Column } from "#shared/api/sheets.ts";
import { readCell, writeCell } from "../../../web/src/lib/editing/typed/cells.ts";
import { ruleFault } from "../../../web/src/lib/editing/typed/rules.ts";

const column = (type: Column["type"], more = {}): Column => ({ id: "c", name: "C", type, ...more });
const number = column("number");
const percent = column("number", { format: { style: "percent" } });
const datetime = column("datetime");
const zoneless = column("datetime", { format: { zoneless: true } });
const berlin = { locale: "de-DE", timeZone: "Europe/Berlin" };

test.each([
  ["en-US", "1,234", 1234],
  ["de-DE", "1,234", 1.234],
  ["de-DE", "1.234,5", 1234.5],
  ["fr-FR", "1\u202f234,5", 1234.5],
  ["de-CH", "1’234.5", 1234.5],
  ["en-IN", "12,34,567", 1234567],
  ["en-US", "($12.50)", -12.5],
  ["sv-SE", "\u22123,5", -3.5],
])("in %s, %s is %d", (locale, text, cell) => {
  expect(readCell(number, text, { locale })).toEqual({ cell });
});

test.each([
  ["en-US", "1,5", "as in 1234.5"],
  ["de-DE", "1.5", "as in 1234,5"],
  ["fr-FR", "1.234", "as in 1234,5"],
  ["de-CH", "1,234", "as in 1234.5"],
  ["en-US", "12 apples", "not a number"],
  ["en-US", "0.12345678901234567890123", "more digits"],
])("in %s, %s is refused and never guessed", (locale, text, cure) => {
  expect(readCell(number, text, { locale }).fault).toContain(cure);
});

test("a whole number takes no fraction and loses no digit", () => {
  const read = (text: string) => readCell(column("integer"), text, { locale: "en-US" });
  expect(read("2.5").fault).toContain("not a whole number");
  expect(read("9007199254740993").fault).toContain("more digits");
});

test("among percentages, a typed 7 and a pasted 0.07 are both 7%", () => {
  expect(readCell(percent, "7", { locale: "en-US" })).toEqual({ cell: 0.07 });
  expect(readCell(percent, "0.07", { locale: "en-US", isPasted: true })).toEqual({ cell: 0.07 });
  expect(writeCell(percent, 0.07, { locale: "en-US" })).toBe("7%");
});

test("an amount in another currency is refused", () => {
  const dollars = column("number", { format: { style: "currency", currency: "$" } });
  expect(readCell(dollars, "€5", { locale: "en-US" }).fault).toContain("is in $");
  expect(readCell(dollars, "5 USD", { locale: "en-US" })).toEqual({ cell: 5 });
});

test("a date is read in the locale's order, and in no other", () => {
  const read = (text: string, locale: string) => readCell(column("date"), text, { locale });
  expect(read("3/4/2024", "en-US")).toEqual({ cell: "2024-03-04" });
  expect(read("3/4/2024", "en-GB")).toEqual({ cell: "2024-04-03" });
  expect(read("4 Mar 2024", "ja-JP")).toEqual({ cell: "2024-03-04" });
  expect(read("13/4/2024", "en-US").fault).toContain("not a date");
  expect(read("2023-02-29", "en-US").fault).toContain("not a date");
  expect(read("2024-03-04 10:30", "en-US").fault).toContain("without a time");
});

test("a time is on the reader's clock, unless it names a zone or its column has none", () => {
  expect(readCell(datetime, "1.7.2024 14:30", berlin).cell).toBe("2024-07-01T12:30:00.000Z");
  expect(readCell(datetime, "2024-01-01 14:30", berlin).cell).toBe("2024-01-01T13:30:00.000Z");
  expect(readCell(datetime, "2024-07-01 14:30 UTC", berlin).cell).toBe("2024-07-01T14:30:00.000Z");
  expect(readCell(zoneless, "2024-07-01 14:30", berlin).cell).toBe("2024-07-01T14:30:00.000Z");
  expect(readCell(zoneless, "2024-07-01 14:30+02:00", berlin).fault).toContain("without a zone");
  expect(readCell(datetime, "2024-03-31 02:30", berlin).fault).toContain("clocks skip");
  expect(writeCell(datetime, "2024-07-01T02:30:00.000Z", { timeZone: "America/St_Johns" })).toBe(
    "2024-07-01 00:00",
  );
});

test("what an editor shows is read back as the same cell", () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const times = fc.integer({ min: 0, max: 4e12 }).map((time) => new Date(time).toISOString());
  const cases = fc.oneof(
    fc.tuple(fc.constant(number), finite),
    fc.tuple(
      fc.constant(percent),
      fc.integer().map((value) => value / 10_000),
    ),
    fc.tuple(fc.constant(column("integer")), fc.maxSafeInteger()),
    fc.tuple(fc.constantFrom(datetime, zoneless), times),
    fc.tuple(fc.constant(column("text")), fc.string({ minLength: 1 })),
    fc.tuple(fc.constant(column("boolean")), fc.boolean()),
  );
  const locales = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "ar-EG");
  fc.assert(
    fc.property(cases, locales, ([kind, cell], locale) => {
      const region = { locale, timeZone: "Asia/Kolkata" };
      expect(readCell(kind, writeCell(kind, cell, region), region)).toEqual({ cell });
    }),
    { seed: 6, numRuns: 1_000 },
  );
});

test("a broken rule is worded for the field, in the reader's locale", () => {
  expect(ruleFault(column("text", { required: true }), null)).toBe("A value is needed.");
  expect(ruleFault(column("number", { min: 0.5, max: 9 }), 10, berlin)).toBe(
    "It must be from 0,5 to 9.",
  );
  expect(ruleFault(column("text", { choices: ["a"] }), "b")).toBe(
    'This column takes one of "a", not "b".',
  );
});
