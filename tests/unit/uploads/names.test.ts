import fc from "fast-check";
import { expect, test } from "vitest";
import { nameSchema } from "#shared/api/common.ts";
import { titleOf } from "../../../functions/uploads/names.ts";

test.each([
  ["orders.csv", "orders"],
  ["exports/2024/orders.v2.TSV", "orders.v2"],
  ["orders.csv.gz", "orders"],
  ["C:\\Data\\orders.csv", "orders"],
  ["Prices 2024.03", "Prices 2024.03"],
  [".hidden", ".hidden"],
  ["two\r\nlines.csv", "two lines"],
  ["folder/", "Untitled"],
  [`${"a".repeat(254)}🌍.csv`, "a".repeat(254)],
])("the file %j gives the title %j", (filename, title) => {
  expect(titleOf(filename)).toBe(title);
});

test("any file name gives a valid name for a sheet", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary", maxLength: 400, size: "max" }), (filename) => {
      const title = titleOf(filename);
      expect(nameSchema.parse(title)).toBe(title);
    }),
  );
});
