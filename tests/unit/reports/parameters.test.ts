import { expect, test } from "vitest";
import { withParameters } from "#shared/filters/parameters.ts";
import { parseFields, withoutFields } from "#shared/reports/fields.ts";
import { resolveParameters } from "#shared/reports/parameters.ts";
import {
  dayIn,
  describePeriod,
  parseDay,
  parsePeriod,
  startOfDay,
} from "#shared/reports/periods.ts";

test.each([
  ["last month", "2024-03-31", "2024-02-01", "2024-02-29"],
  ["Last Month", "2025-01-15", "2024-12-01", "2024-12-31"],
  ["this week", "2024-03-03", "2024-02-26", "2024-03-03"],
  ["last week", "2024-03-04", "2024-02-26", "2024-03-03"],
  ["last quarter", "2024-02-10", "2023-10-01", "2023-12-31"],
  ["next year", "2024-02-10", "2025-01-01", "2025-12-31"],
  ["last 7 days", "2024-03-01", "2024-02-23", "2024-02-29"],
  ["2023-Q2", "2024-03-01", "2023-04-01", "2023-06-30"],
  ["2023-11..yesterday", "2024-03-01", "2023-11-01", "2024-02-29"],
])("%s, on %s, runs from %s to %s", (text, today, start, end) => {
  expect(parsePeriod(text, today)).toEqual({ start, end });
});

test.each(["2023-02-30", "2024-13", "2024..2023", "a month ago", "1..2..3", "", "9999"])(
  "%j is no period",
  (text) => {
    expect(parsePeriod(text, "2024-03-01")).toBeUndefined();
  },
);

test("a date may be an end of a period, and never a whole one", () => {
  expect(parseDay("end of last month", "2024-03-15")).toBe("2024-02-29");
  expect(parseDay("yesterday", "2024-01-01")).toBe("2023-12-31");
  expect(parseDay("last month", "2024-03-15")).toBeUndefined();
});

test("a day starts at its zone's midnight, or when the clocks skip that, just after", () => {
  const start = (zone: string, date: string) => new Date(startOfDay(zone, date)).toISOString();
  expect(start("Asia/Kathmandu", "2024-03-01")).toBe("2024-02-29T18:15:00.000Z");
  expect(start("America/Santiago", "2024-09-08")).toBe("2024-09-08T04:00:00.000Z");
  expect(dayIn("Pacific/Auckland", Date.parse("2024-02-29T12:00Z"))).toBe("2024-03-01");
});

test("a period is named as people name it", () => {
  const named = (text: string) => describePeriod(parsePeriod(text, "2024-03-01")!, "de-DE");
  expect([named("2024-03"), named("last year")]).toEqual(["März 2024", "2023"]);
});

test.each([
  [{ n: "1.5" }, "param.n"],
  [{ n: "0x10" }, "param.n"],
  [{ n: "3" }, "param.n"],
  [{ n: "1", m: "1" }, "param.m"],
  [{}, "param.n"],
])("the values %j are refused by name", (given, path) => {
  const declared = [{ name: "n", type: "integer" as const, choices: [1, 2] }];
  expect(() => resolveParameters(declared, given, "2024-03-01")).toThrow(
    expect.objectContaining({ status: 400, extra: { path } }),
  );
});

test("a filter's quoted text holds no parameter", () => {
  const write = { value: () => "1", range: (_: string, column: string) => `${column} gt 0` };
  const filter = withParameters("a eq '@x' and b in (@x,2) and not c in @p", write);
  expect(filter.replace(/\s+/g, " ")).toBe("a eq '@x' and b in ( 1 ,2) and not (c gt 0) ");
});

test("a formula in a field may hold braces and bars", () => {
  const formula = `=SUM({1,2})&"|}"&'a}'!A1&[@[b|c]]`;
  expect(parseFields(`x \${${formula} | 0.0}!`)).toEqual([
    "x ",
    { formula, format: "0.0", position: 2 },
    "!",
  ]);
});

test.each(["${item.a}", "a \\${b", "$${{"])("the plain text %j stays as it is", (text) => {
  expect(parseFields(withoutFields(text))).toEqual([text]);
});
