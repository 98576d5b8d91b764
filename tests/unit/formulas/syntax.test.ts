import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { asArrayEntry } from "#shared/formulas/array-entry.ts";
import { isOneCell } from "#shared/formulas/addresses.ts";
import { complete } from "#shared/formulas/completion.ts";
import { nameFault } from "#shared/formulas/names.ts";
import { parseFormula, type ParseOptions } from "#shared/formulas/parse.ts";
import { printForFile, printFormula } from "#shared/formulas/print.ts";
import { dateKindOf, traitsOf } from "#shared/formulas/traits.ts";
import { bareReferences, referencesOf } from "#shared/formulas/tree.ts";
import { Problem } from "#shared/problem.ts";

const reprinted = (text: string, options?: ParseOptions) =>
  printFormula(parseFormula(text, options));

function refusal(text: string, options?: ParseOptions): Problem {
  try {
    parseFormula(text, options);
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
  throw new Error(`${text} should have been refused.`);
}

describe("a formula prints as it was written", () => {
  test.each([
    "= ( 1 + 2 ) * -A1% ",
    '=IF(A1,,"say ""hi""")',
    "=SUM(\n  $A$1:B$2,\n  C:C,\n  $2:3\n)",
    "=SUM((A1,B2:C3) B:B)",
    "=Sheet1!A1:Sheet1!B2",
    "=A1:INDEX(B:B,3)",
    "=SUM(Jan:Dec!A1,'Jan 1:Dec 1'!A1)",
    "='It''s'!A1+'2024'!A1+'R2'!A1+'A1'!Total",
    '={1,-2.5;"a",#N/A}',
    "=Orders[Amount]+[@price]+[@[unit price]]+Orders[[#Totals],[a]:[b]]+Orders[#All]",
    "=Orders[Size '#]+Orders[a, b (c)]",
    String.raw`='C:\Rates.xls'!Tax+'C:\[Rates.xls]Sheet1'!Tax+Rates.xls!Tax`,
    "=[1]Sheet1!A1+[1]!Tax+'[1]My sheet'!A1+[Book.xlsx]Sheet1!A1",
    "=LET(x,1,y,x+1,x*y)",
    String.raw`=Χαιρετισμός&\path&_a.b`,
    "=@A:A+A1#+_xlfn.SEQUENCE(3)",
    "=$A$2:$A$2000001",
  ])("%s", (text) => expect(reprinted(text)).toBe(text));

  const leaf = fc.constantFrom(
    ...String.raw`1 2.5 "a""b" TRUE #N/A A1 $B$2:C9 D:D 3:4 Tax S!Tax 'a-b'!A1 T[a] [@b] {1,2;3,4}`.split(
      " ",
    ),
  );
  const space = fc.constantFrom("", "", " ", "\n ");
  const { formula } = fc.letrec<{ formula: string }>((tie) => ({
    formula: fc
      .tuple(
        space,
        fc.oneof(
          { maxDepth: 5 },
          leaf,
          fc
            .tuple(tie("formula"), fc.constantFrom(..."+-*/^&=<>", "<>", ">="), tie("formula"))
            .map((parts) => parts.join("")),
          tie("formula").map((inner) => `-${inner}`),
          tie("formula").map((inner) => `(${inner})%`),
          fc.array(tie("formula"), { minLength: 1, maxLength: 3 }).map((args) => `SUM(${args})`),
        ),
        space,
      )
      .map((parts) => parts.join("")),
  }));

  test("whatever it is, and also after being stored as JSON", () => {
    const holds = (text: string) => {
      const stored = JSON.parse(JSON.stringify(parseFormula(`=${text}`)));
      expect(printFormula(stored)).toBe(`=${text}`);
    };
    fc.assert(fc.property(formula, holds), { seed: 1, numRuns: 500 });
  });

  test("and any other text is refused with a position, or prints to something stable", () => {
    const piece = fc.constantFrom(
      ..."()[]{}'\"!:,; #@$%.\\+-=1AR",
      "A1",
      "SUM(",
      "LET(",
      "#REF!",
      "é",
    );
    const holds = (pieces: string[], mode: "A1" | "R1C1") => {
      const text = pieces.join("");
      complete(text, text.length);
      let printed: string;
      try {
        printed = reprinted(text, { mode });
      } catch (error) {
        expect(error).toMatchObject({ status: 422, extra: { position: expect.any(Number) } });
        return;
      }
      expect(reprinted(printed)).toBe(printed);
    };
    const mode = fc.constantFrom("A1" as const, "R1C1" as const);
    fc.assert(fc.property(fc.array(piece, { maxLength: 9 }), mode, holds), {
      seed: 1,
      numRuns: 5_000,
    });
  });
});

test.each<[string, ParseOptions, string]>([
  ["sum(a1:b2)+true", {}, "=SUM(A1:B2)+TRUE"],
  ["=B2:A1", {}, "=A1:B2"],
  ["=Sheet1!#REF!+#REF!A1", {}, "=#REF!+#REF!"],
  ["=Sheet1!R2C5:R21C5", { mode: "R1C1" }, "=Sheet1!$E$2:$E$21"],
  ["=R[-1]C+RC[2]+R1+C[1]", { mode: "R1C1", anchor: { row: 4, column: 1 } }, "=B4+D5+$1:$1+C:C"],
  ["=R[-1]C", { mode: "R1C1" }, "=A1048576"],
  ['=ROUND(1,5*A1;2)&"a;1,5"', { culture: "de-DE" }, '=ROUND(1.5*A1,2)&"a;1,5"'],
  ["=WENN(WAHR;SUMME({1,5.2;3\\4});#NV)", { culture: "de-DE" }, "=IF(TRUE,SUM({1.5,2;3,4}),#N/A)"],
  ["=S!A1;S!B2", { culture: "fr-FR" }, "=S!A1,S!B2"],
  ["=T[[#Totals];[a;b]]", { culture: "de-DE" }, "=T[[#Totals],[a;b]]"],
  ["=MAX(1.5;2)", { culture: "de-CH" }, "=MAX(1.5,2)"],
  [String.raw`='C:\[Own.xlsx]S'!A1+own.xlsx!Tax`, { ownFile: "Own.xlsx" }, "=S!A1+Tax"],
  ["=_xlfn.LET(_xlpm.x,_xlfn.SINGLE(A:A),_xlpm.x)", {}, "=LET(x,@A:A,x)"],
])("%s with %j is %s", (text, options, english) => expect(reprinted(text, options)).toBe(english));

test("a file gets its own spellings", () => {
  const text = "=LET(x,@A:A,STDEV.S(SORT(x),T[@a],ERROR.TYPE(1)))";
  expect(printForFile(parseFormula(text))).toBe(
    "_xlfn.LET(_xlpm.x,_xlfn.SINGLE(A:A),_xlfn.STDEV.S(_xlfn._xlws.SORT(_xlpm.x),T[[#This Row],[a]],ERROR.TYPE(1)))",
  );
  expect(printForFile(parseFormula(`"${"x".repeat(300)}"`))).toMatch(
    /^\("x{127}"&"x{127}"&"x{46}"\)$/,
  );
});

test.each([
  ["=SUM(A1:A9)*B1:B9", undefined],
  ["=SUMPRODUCT((A1:A9>1)*B1:B9)", undefined],
  ["=SUM(A1:INDEX(A:A,3))", undefined],
  ["=SUM(A1:A9*2)", "=SUM(A1:A9*2)"],
  ["=SUMPRODUCT(IF(A1:A9,1,0))", "=SUMPRODUCT(IF(A1:A9,1,0))"],
  ["=B1:B9/MAX(LEN(A1:A9))", "=@B1:B9/MAX(LEN(A1:A9))"],
])("%s is written to a file as the array formula %s", (text, expected) => {
  const entry = asArrayEntry(parseFormula(text), (to) => to.kind !== "area" || !isOneCell(to.area));
  expect(entry && printFormula(entry)).toBe(expected);
});

test("a sheet may have a name that Excel would forbid", () => {
  for (const sheet of ["Q1/Q2", "[draft] 9:30"]) {
    const formula = parseFormula(`='${sheet}'!A1`, { isSheet: (name) => name === sheet });
    expect(referencesOf(formula)).toMatchObject([{ kind: "area", sheet }]);
  }
});

test("references to other workbooks name their file", () => {
  const text = String.raw`='C:\Rates.xls'!Tax+'C:\[Rates.xls]Sheet1'!Tax+'a.csv'!Tax`;
  expect(referencesOf(parseFormula(text, { isSheet: (name) => name === "a.csv" }))).toEqual([
    { kind: "name", name: "Tax", workbook: "C:\\Rates.xls", position: 2 },
    { kind: "name", name: "Tax", workbook: "C:\\Rates.xls", sheet: "Sheet1", position: 21 },
    { kind: "name", name: "Tax", sheet: "a.csv", position: 48 },
  ]);
});

test.each<[string, number, string, ParseOptions?]>([
  ["", 1, "empty"],
  ["=", 2, "empty"],
  ["=1+", 4, "the formula ends"],
  ["=SUM(1", 7, '")"'],
  ["=(1))", 5, "found )"],
  ['=1&"a', 4, "no closing"],
  ["=1 2", 4, "an operator"],
  ["=1,5", 3, "two references"],
  ["=SUM(1;2)", 7, 'separated by ","'],
  ["=SUM(A1,B1)", 8, 'separated by ";"', { culture: "de-DE" }],
  ["=1+ROUND(1)", 4, "ROUND(number, digits) takes at least 2 arguments"],
  ["=SUMIFS(A:A,B:B,1,C:C)", 2, "odd number"],
  ["={1,2;3}", 7, "one length"],
  ["=Sheet1!", 2, "after the"],
  ["=Orders[a", 2, "a column"],
  ["=1E999", 2, "too large"],
  ["=LET(1,2,3)", 2, "a name"],
  ["=A1", 2, "R1C1", { mode: "R1C1" }],
  ["=1+R2C5", 4, "given in A1", {}],
])("%j is refused at character %i: %s", (text, position, reason, options) => {
  expect(refusal(text, options)).toMatchObject({
    code: "invalid-formula",
    extra: { position, reason: expect.stringContaining(reason) },
  });
});

test("length, depth and culture have limits", () => {
  const nested = (depth: number) => `${"ABS(".repeat(depth)}1${")".repeat(depth)}`;
  expect(reprinted(nested(64))).toHaveLength(322);
  expect(refusal(nested(65)).code).toBe("formula-too-deep");
  expect(refusal("(".repeat(8_000)).code).toBe("formula-too-deep");
  expect(refusal(`${"-".repeat(8_000)}1`).code).toBe("formula-too-deep");
  expect(reprinted(`=${"1+".repeat(4_095)}11`)).toHaveLength(8_193);
  expect(refusal(`=${"1+".repeat(4_096)}1`).code).toBe("formula-too-long");
  expect(refusal("1", { culture: "no such" }).code).toBe("unknown-culture");
});

test.each([
  ["=S!$A$1", 1],
  ["=S!A1:B2,S!D4", 2],
  ["=(S!A1)", undefined],
  ["= S!A1", undefined],
  [" =S!A1", undefined],
  ["=S!A1,S!B1 ", undefined],
  ["=S!A1+0", undefined],
  ["=S!A1:B2 S!B2", undefined],
])("%j is %s bare references", (text, count) => {
  expect(bareReferences(parseFormula(text))?.length).toBe(count);
});

test("names follow Excel's rules", () => {
  const good = [
    "Sales",
    "_1",
    "\\a",
    "a.b",
    "Größe",
    "A1048577",
    "ABCD1",
    "A0",
    "Rate",
    "Cost",
    "x".repeat(255),
  ];
  const bad = [
    "",
    "1a",
    ".a",
    "a b",
    "a-b",
    "A1",
    "zzz9",
    "XFD1048576",
    "r",
    "C",
    "R2",
    "c10x",
    "R1C1",
    "x".repeat(256),
  ];
  expect(good.filter(nameFault)).toEqual([]);
  expect(bad.filter(nameFault)).toEqual(bad);
  for (const name of good) expect(parseFormula(name)).toMatchObject({ to: { kind: "name", name } });
});

test("a tree tells what it needs", () => {
  expect(traitsOf(parseFormula("=_xlfn.SEQUENCE(2)+indirect(A1)+TODAY()+OFFSET(A1,1,1)"))).toEqual({
    unsupported: ["SEQUENCE", "INDIRECT"],
    volatile: true,
    roams: true,
    subtotal: false,
  });
  const kinds = [
    "day+30",
    "day-day",
    "MAX(day,0)",
    "day+TIME(1,0,0)",
    "YEAR(day)",
    "EDATE(1,1)",
  ].map((text) => dateKindOf(parseFormula(text), () => "date"));
  expect(kinds).toEqual(["date", undefined, "date", "datetime", undefined, "date"]);
});

describe("completion", () => {
  const vocabulary = {
    names: ["Subsidy"],
    sheets: ["Summer sales"],
    columnsOf: () => ["unit price", "qty"],
  };
  const accepted = (typed: string) => {
    const text = typed.replace("|", "");
    const { start, end, suggestions } = complete(text, typed.indexOf("|"), vocabulary);
    return suggestions[0] && text.slice(0, start) + suggestions[0].text + text.slice(end);
  };

  test.each([
    ["=1+su|", "=1+Subsidy"],
    ["=sum|", "=SUM("],
    ["=vlo|ok+1", "=VLOOKUP(+1"],
    ["='Summer s|", "='Summer sales'!"],
    ["=2*[@unit p|", "=2*[@[unit price]]"],
    ["=SUM(Orders[q|])", "=SUM(Orders[qty])"],
    ['="su|', undefined],
    ["=sum |", undefined],
  ])("%s gives %s", (typed, result) => expect(accepted(typed)).toBe(result));

  test("it knows the argument that the caret is in", () => {
    const at = (text: string) => complete(text, text.length).call;
    expect(at('=IF(A1,SUMIFS(A:A,B:B,{1,2},C:C,(")')).toMatchObject({
      info: { name: "SUMIFS" },
      argument: 2,
    });
    expect(at("=IF(SUM(1,2),")).toMatchObject({ info: { name: "IF" }, argument: 1 });
    expect(at("=SUM(1)")).toBeUndefined();
  });
});
