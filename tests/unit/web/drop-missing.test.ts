import { expect, test } from "vitest";
import { dropMissing } from "../../../web/src/lib/views/drop-missing.ts";

test.each([
  ["sort", "name, -price,prices", "name,prices"],
  ["sort", "-price", undefined],
  ["filter", "price ge 1 and price le 5", undefined],
  ["filter", "price gt 5 and name ne 'price'", "name ne 'price'"],
  ["filter", "(a eq 1 or price eq 2) and (a eq 3 or b eq 4)", "a eq 3 or b eq 4"],
  ["filter", "(a eq 1 or b eq 2) and price eq 3 and c eq 4", "(a eq 1 or b eq 2) and (c eq 4)"],
] as const)("the %s %s loses only what names the column", (role, text, rest) => {
  const missing = { path: ["panels", 0, role], role, id: "price", sheet: "items" };
  expect(dropMissing({ panels: [{ [role]: text }] }, missing)).toEqual({
    panels: [{ [role]: rest }],
  });
});
