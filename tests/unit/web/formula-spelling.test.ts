import { expect, test } from "vitest";
import {
  areaOf,
  movedFormula,
  nextAnchoring,
  respelled,
  tokensOf,
} from "../../../web/src/lib/formulas/spelling.ts";

test.each([
  ['=A1+$B$2 + C$3&"A1"', 2, 1, '=B3+$B$2 + D$3&"A1"'],
  ["=SUM('My sheet'!A:A, Tax)", 5, 1, "=SUM('My sheet'!B:B, Tax)"],
  ["=A2+B5", -2, 0, "=#REF!+B3"],
  ["=A1", 2_000_000, 0, "=A2000001:A2000001"],
])("%s copied %i down and %i right is %s", (formula, down, right, moved) => {
  expect(movedFormula(formula, down, right)).toBe(moved);
});

test("F4 goes through the four ways to fix an address", () => {
  const next = (text: string) => nextAnchoring(areaOf(tokensOf(text)[0]!)!);
  expect(["B2", "$B$2", "B$2", "$B2"].map(next)).toEqual(["$B$2", "B$2", "$B2", "B2"]);
});

test("a formula keeps its meaning in another notation, and comes back", () => {
  const english = '=IF(Data!$B$2>1.5,SUM(B3:C4,$A:$A,{1,2.5}),"1,5")';
  const notation = { mode: "R1C1", culture: "de-DE" } as const;
  const german = respelled(english, {}, notation);
  expect(german).toBe('=IF(Data!R2C2>1,5;SUM(R[2]C[1]:R[3]C[2];C1;{1.2,5});"1,5")');
  expect(respelled(german, notation, {})).toBe(english);
});
