import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { argumentFault, catalogue, signatureOf } from "#shared/formulas/catalogue.ts";
import { registry } from "#shared/formulas/functions/registry.ts";
import { germanWords } from "#shared/formulas/german.ts";
import { DIV0, errorNamed, type Value } from "#shared/formulas/values.ts";
import { TestWorkbook } from "./workbook.ts";

const rows: Value[][] = [
  [1, "apple", true, 10, "5"],
  [2, "Banana", null, 20, 5],
  [3, "cherry", "x", DIV0, ""],
  [4, "a*b", false, 40],
  [5, null, 7, 50],
];
const book = () =>
  new TestWorkbook({ S: rows, T: [[100]], U: [[1_000]] }, { Sales: "=A1:A5", Twice: "=Sales*2" });

// Above all, where Excel differs from JavaScript or from LibreOffice, which tests/interop asks.
const cases: Record<string, [formula: string, result: Value][]> = {
  operators: [
    ["-2^2", 4],
    ["2^3^2", 64],
    ["2^-1", 0.5],
    ["1+2*3&4", "74"],
    ["200%^2", 4],
    ["1<2=TRUE", true],
    ["(-8)^(1/3)", -2],
    ["(-8)^0.5", "#NUM!"],
    ["0^0", "#NUM!"],
    ["1E308*10", "#NUM!"],
    ["#N/A+1/0", "#N/A"],
    ["-C2", 0],
    ['+"a"', "a"],
  ],
  coercion: [
    ['"3"+TRUE', 4],
    ['" 1,200.5 "*2', 2401],
    ['"50%"+"$1"', 1.5],
    ['"2024-03-01"+"12:00"', 45352.5],
    ['""+1', "#VALUE!"],
    ['"0x10"+1', "#VALUE!"],
    ["C2&1.5&TRUE&1/3", "1.5TRUE0.333333333333333"],
    ['1E21&" "&1E-7&" "&2^60&" "&1E-20', "1E+21 0.0000001 1152921504606850000 1E-20"],
    ['IF("true",1,2)', 1],
    ['IF("yes",1,2)', "#VALUE!"],
    ["C2", 0],
  ],
  comparison: [
    ['"a"="A"', true],
    ['"1"=1', false],
    ['9E99<"a"', true],
    ['"z"<FALSE', true],
    ['"é"<"f"', true],
    ['AND(C2=0,C2="",C2=FALSE)', true],
  ],
  "fifteen digits": [
    ["0.1+0.2=0.3", true],
    ["0.5-0.4-0.1", 0],
    ["(0.5-0.4-0.1)<>0", true],
    ["1E15+1-1E15", 1],
    ["ROUND(1.005,2)", 1.01],
    ["ROUND(-2.5,0)", -3],
    ["ROUNDUP(0.1*3,1)", 0.3],
    ["INT(4.35*100)", 435],
    ["FLOOR(0.3,0.1)", 0.3],
  ],
  references: [
    ["SUM(A1:A3 A2:D5)", 5],
    ["A1 B2", "#NULL!"],
    ["SUM((A1,A4:A5))", 10],
    ["SUM(S:U!A1)", 1101],
    ["SUM(A2:INDEX(A:A,4))", 9],
    ["SUM(IF(FALSE,A1:A2,A4:A5))", 9],
    ["SUM(OFFSET(A5,0,0,-2))", 9],
    ["OFFSET(A1,-1,0)", "#REF!"],
    ["INDEX(A1:A5,6)", "#REF!"],
    ["ROWS(A:A)*COLUMNS(1:1)", 2 ** 34],
    ["COUNTBLANK(B:B)", 1_048_572],
    ["Nowhere", "#NAME?"],
    ["NOSUCH(1)", "#NAME?"],
  ],
  arrays: [
    ["SUM(Sales*Sales)", 55],
    ["SUM(Twice)", 30],
    ["SUM({1,2}*{10;20})", 90],
    ["SUM({1,2,3}+{1,2})", "#N/A"],
    ['SUM(COUNTIF(Sales,{">1",">4"}))', 5],
    ["SUM(IFERROR(D1:D5,0))", 120],
    ["MAX(IF(Sales<4,Sales))", 3],
    ['LOOKUP(2,1/(B1:B5<>""),Sales)', 4],
    ["SUMPRODUCT(Sales,A1:A4)", "#VALUE!"],
    ["FILTER(Sales,Sales>9)", "#CALC!"],
  ],
  "totals and criteria": [
    ['SUM(C1:C5,"2",TRUE)', 10],
    ["SUM(E1)", 0],
    ["SUM(D:D)", "#DIV/0!"],
    ["COUNT(C1:E5)&COUNTA(C1:E5)", "612"],
    ["AVERAGE(B:B)", "#DIV/0!"],
    ["AND(B1:B2)", "#VALUE!"],
    ["COUNTIF(E:E,5)", 2],
    ['COUNTIF(E1:E5,"<>5")', 4],
    ['COUNTIF(E1:E5,"")&COUNTIF(E1:E5,"=")&COUNTIF(E1:E5,"<>")', "323"],
    ['COUNTIF(B:B,"A*")&COUNTIF(B:B,"a~*b")&COUNTIF(B:B,"?????")&COUNTIF(A:A,"*")', "2110"],
    ['COUNTIF(B:B,">b")', 2],
    ['COUNTIF(C:D,"true")+COUNTIF(C:D,"#DIV/0!")', 2],
    ['SUMIF(Sales,">3",D1)', 90],
    ['SUMIF(Sales,">2",D1:D5)', "#DIV/0!"],
    ["SUMIFS(Sales,A1:A4,1)", "#VALUE!"],
  ],
  lookups: [
    ['VLOOKUP("BANANA",B1:D5,3,FALSE)', 20],
    ["VLOOKUP(2.5,A:D,4)", 20],
    ["VLOOKUP(2.5,A:D,4,)", "#N/A"],
    ['VLOOKUP("2",A:D,4,FALSE)', "#N/A"],
    ["VLOOKUP(2,A:D,5)", "#REF!"],
    ['XLOOKUP("a*b",B1:B5,Sales)&XLOOKUP("a*",B1:B5,Sales,,2)', "41"],
    ["SUM(XLOOKUP(2,Sales,A1:D5))", 22],
    ["XLOOKUP(9,Sales,B1:B4)", "#VALUE!"],
    ["XMATCH(2.5,{4,3,2,1},1,-2)&XMATCH(2.5,{4,3,2,1},-1,-2)&XMATCH(C2,B1:B5)", "235"],
  ],
  "texts and dates": [
    ['UPPER("straße")&CHAR(128)&CODE("€")', "STRAßE€128"],
    ['REPT("ab",20000)', "#VALUE!"],
    ['TEXT(-1,"yyyy")', "#VALUE!"],
    ['TEXTAFTER("a-b","x")', "#N/A"],
    ['TEXTBEFORE("a-b","x",,,1)&TEXTAFTER("a-b","x",,,,"?")', "a-b?"],
    ["DOLLAR(-1234.567)", "($1,234.57)"],
    ["DATE(1900,2,29)&DAY(60)&DATE(1900,3,1)&WEEKDAY(1)", "6029611"],
    ["DATE(24,1,1)", 8767],
    ["DATE(9999,12,32)", "#NUM!"],
    ["YEAR(-1)", "#NUM!"],
    ["NOW()&TODAY()", "45352.7545352"],
    ['DATEDIF(2,1,"d")', "#NUM!"],
  ],
  numbers: [
    ["SQRT(-1)", "#NUM!"],
    ["LN(0)", "#NUM!"],
    ["FACT(171)", "#NUM!"],
    ["CEILING(2.5,-1)", "#NUM!"],
    ["LARGE(Sales,6)", "#NUM!"],
    ["MODE(Sales)", "#N/A"],
    ["RANK(9,Sales)", "#N/A"],
    ["ROUND(RATE(360,-1300,250000),8)", 0.00393554],
    ["IRR(Sales)", "#NUM!"],
    ["IPMT(0.1,5,3,100)", "#NUM!"],
  ],
};

describe.each(Object.entries(cases))("%s", (_, list) => {
  test.each(list)("=%s is %j", (formula, result) => expect(book().evaluate(formula)).toBe(result));
});

test("a range where one value is wanted gives the cell of the formula's own row", () => {
  const inRow3 = (text: string, evaluation?: "legacy" | "array") =>
    book().evaluate(text, { row: 2, evaluation });
  expect([inRow3("Sales*2"), inRow3("Sales*2", "legacy"), inRow3("Sales*2", "array")]).toEqual([
    6, 6, 2,
  ]);
  expect([inRow3("SUM(Sales*2)"), inRow3("SUM(Sales*2)", "legacy")]).toEqual([30, 6]);
  expect([inRow3("SUMPRODUCT(Sales*2)", "legacy"), inRow3("SUM(@Sales*2)")]).toEqual([30, 6]);
  expect(book().evaluate("Sales", { row: 9 })).toBe("#VALUE!");
});

describe("a formula filled down a column", () => {
  const LENGTH = 20_000;
  const long = Array.from({ length: LENGTH }, (_, at) => [
    (at * 7919) % LENGTH,
    `k${at % 5_000}`,
    at % 3,
  ]);

  // Scanning the column for each row would take 20,000 steps a row.
  test.each([
    ["A1/SUM($A:$A)", 12081 / 199_990_000],
    ["SUM($C$1:C1)", 19_999],
    ["VLOOKUP(A1,$A:$C,3,FALSE)", 1],
    ["XLOOKUP(B1,$B:$B,$C:$C,,0,-1)", 1],
    ["COUNTIF($B:$B,B1)", 4],
    ["SUMIFS($C:$C,$C:$C,C1,$B:$B,B1)", 2],
    ["SUMIF($C:$C,C1)", 6_667],
    ["RANK(A1,$A:$A,1)", 12_082],
  ])("=%s takes a bounded number of steps for each row", (formula, last) => {
    expect(new TestWorkbook({ S: long }, {}, LENGTH * 2_000).fill(formula, LENGTH).at(-1)).toBe(
      last,
    );
  });

  test("gives what each of its cells would alone, whatever it has indexed or remembered", () => {
    const cell = fc.constantFrom<Value>(1, 2, 2.5, 0, "1", "a", "A", "b*", "", true, null, DIV0);
    const table = fc.array(fc.tuple(cell, cell, fc.nat(9)), {
      minLength: 40,
      maxLength: 60,
      size: "max",
    });
    const formulas = [
      "MATCH(A1,$B:$B,0)",
      "XMATCH(A1,$B:$B,0,-1)",
      "COUNTIF($B:$B,A1)",
      "SUMIFS($C:$C,$B:$B,A1,$C:$C,C1)",
      'SUMIFS($C:$C,$A:$A,B1,$C:$C,">"&ROW()/9)',
      "COUNT($A$1:B1)+MAX($C$1:C1)",
    ];
    const holds = (cells: Value[][], formula: string) => {
      const alone = cells.map((_, row) => {
        const text = formula.replace(/(?<!\$)([A-C])1/g, (_, letter) => `${letter}${row + 1}`);
        const result = new TestWorkbook({ S: cells }).evaluate(text, { row });
        return typeof result === "string" ? errorNamed(result) : result;
      });
      expect(new TestWorkbook({ S: cells }).fill(formula, cells.length)).toEqual(alone);
    };
    fc.assert(fc.property(table, fc.constantFrom(...formulas), holds), { seed: 1, numRuns: 120 });
  });
});

describe("work is bounded", () => {
  test.each(["SUM(A:XFD*2)", "SUM(ROW(A:A)*COLUMN(1:1))", "SUM(COUNTIF(A:A,ROW(A:A)))"])(
    "=%s is refused",
    (formula) => {
      const evaluate = () => new TestWorkbook({ S: rows }, {}, 1e7).evaluate(formula);
      expect(evaluate).toThrow(expect.objectContaining({ code: "formula-too-much-work" }));
    },
  );

  test("wildcards never backtrack, and nothing is computed twice at each level", () => {
    const small = new TestWorkbook({ S: [["a".repeat(2_000)]] }, {}, 1e6);
    expect(small.evaluate(`COUNTIF(A1,"${"*a".repeat(100)}*b")`)).toBe(0);
    expect(small.evaluate(`${"IFERROR(".repeat(60)}1${",2)".repeat(60)}`)).toBe(1);
    const doublings = Array.from({ length: 50 }, (_, at) => `v_${at + 1},v_${at}+v_${at}`);
    expect(small.evaluate(`LET(v_0,ROW(),${doublings},v_50)`)).toBe(2 ** 50);
  });

  test("every function gives a value or a refusal, whatever it is given", () => {
    const argument = fc.constantFrom(
      ...String.raw`0 1 2 -1 0.5 13 1E9 1E300 -1E300 45000 "" "a" "*" "1" TRUE #N/A C2 A1:A5 A1:E5 A1:E1 (A1,B2) {1,2;3,4} Z9:Z10`.split(
        " ",
      ),
      "",
    );
    for (const name of registry.keys()) {
      const counts = [0, 1, 2, 3, 4, 5, 6].filter((count) => !argumentFault(name, count));
      const lists = fc
        .constantFrom(...counts)
        .chain((n) => fc.array(argument, { minLength: n, maxLength: n }));
      for (const args of fc.sample(lists, { seed: 1, numRuns: 150 })) {
        const formula = `${name}(${args.length === 1 ? args[0] || 0 : args})`;
        const result = book().evaluate(formula);
        const isValue =
          typeof result === "number"
            ? Number.isFinite(result)
            : /^(string|boolean)$/.test(typeof result);
        if (!isValue) expect.fail(`${formula} gave ${String(result)}`);
      }
    }
  });
});

test("the catalogue, the code, the German names and the manual agree", () => {
  expect([...registry.keys(), "LET"].sort()).toEqual([...catalogue.keys()].sort());
  expect(
    [...germanWords.values()].filter((word) => !catalogue.has(word) && !errorNamed(word)),
  ).toEqual([]);
  const listed = readFileSync("docs/formulas.md", "utf8")
    .split("\n## Functions")[1]!
    .split("\n## ")[0]!;
  expect([...listed.matchAll(/^\| `(.+?)` +\| (.+?) +\|$/gm)].map((row) => row.slice(1))).toEqual(
    [...catalogue.values()].map((info) => [signatureOf(info), info.summary]),
  );
});
