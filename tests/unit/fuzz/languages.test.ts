import { expect } from "vitest";
import { replaceColumn } from "#shared/filters/columns.ts";
import { withBlankParameters } from "#shared/filters/parameters.ts";
import { parseFilter } from "#shared/filters/parse.ts";
import { allOf, literal } from "#shared/filters/write.ts";
import { catalogue } from "#shared/formulas/catalogue.ts";
import { complete } from "#shared/formulas/completion.ts";
import { parseFormula } from "#shared/formulas/parse.ts";
import { printForFile, printFormula } from "#shared/formulas/print.ts";
import { NA } from "#shared/formulas/values.ts";
import { limits } from "#shared/limits.ts";
import { parseFields, withoutFields } from "#shared/reports/fields.ts";
import { parseTemplate, placeholdersOf } from "#shared/templates/parse.ts";
import { placeholderText } from "#shared/templates/values.ts";
import { checkOptions, parseOrderBy, parseResource } from "../../../functions/odata/options.ts";
import { TestWorkbook } from "../formulas/workbook.ts";
import { fuzz, unlessRefused } from "./harness.ts";
import { mutateText } from "./mutations.ts";

/** A longer text would only ever meet the check of its length. */
const changed =
  (texts: string[], longest = Infinity) =>
  (random) =>
    mutateText(random, random.pick(texts)).slice(0, longest);

const filters = [
  "kind eq 'it''s' and (price gt -1.5e3 or not open) and day ge 2021-01-01",
  "contains(tolower(name),'a') eq false or 5 le size and seen lt 2024-03-01T10:00:00.5+01:00",
  "related(customer, customers, id, city in ('a', null, 2) and not (a ne b)) and flagged(x)",
  "search('two words') and day in @period and a eq @item.name",
];

fuzz("any filter is parsed or clearly refused, and means the same inside another", {
  cases: 1_000,
  make: changed(filters, limits.filterLength),
  async check(text) {
    const source = await unlessRefused(() => withBlankParameters(text));
    const filter = source && (await unlessRefused(() => parseFilter(source)));
    if (!filter) return undefined;
    const joined = await unlessRefused(() => parseFilter(allOf(source, "z")));
    if (joined) expect(joined.operands[0]).toEqual(filter);
    expect(replaceColumn(replaceColumn(source, "day", "other"), "other", "day")).toBe(source);
    return filter;
  },
});

fuzz("any text that is written into a filter is read back as that text", {
  cases: 500,
  make: changed(filters, limits.filterLength / 4),
  check(text) {
    const filter = parseFilter(withBlankParameters(`a eq ${literal(text, "text")}`));
    expect(filter).toEqual({ kind: "compare", column: "a", comparison: "eq", value: text });
    return filter;
  },
});

fuzz("any OData options are understood or clearly refused", {
  cases: 1_000,
  make: changed(["$orderby=price desc,name&$format=application/json;a=b&$top=2&of=a(_id=7)"]),
  check: (query) =>
    unlessRefused(() => {
      const options = new URLSearchParams(query);
      checkOptions(options, "json");
      parseResource(options.get("of") ?? "");
      return parseOrderBy({ column: (id) => id }, options.get("$orderby") ?? undefined);
    }),
});

const templates = [
  "<b>${item.place}</b> \\${not} ${ item['a b'] | #,##0.0;[Red](0.00E+00);\"}\"@ }",
  '${item.day | [$-407]d mmm yyyy h:mm:ss.00 AM/PM} ${item["n"] | # ??/??} ${item.n | [>=100]0%;[h]:mm}',
  "${=SUM('a|b'!A1,T[x'}],{1,2})&\"}\" | 0.0,,*-_)} ${param.from} ${item.a.b}",
];
const values = [0, -1.5, 1e21, 1e308, 5e-324, "2024-02-29", "9999-99-99", "text", true];

fuzz("any template is filled in or clearly refused", {
  cases: 400,
  make: changed(templates),
  async check(text) {
    await unlessRefused(() => parseFields(text));
    const template = await unlessRefused(() => parseTemplate(text));
    for (const placeholder of placeholdersOf(template ?? []).slice(0, 5)) {
      for (const value of values) {
        const item = { [placeholder.column]: value };
        expect(placeholderText(placeholder, item, String)).toBeTypeOf("string");
      }
    }
    return template;
  },
});

fuzz("any text that is written into a report is read back without fields", {
  cases: 500,
  make: changed(templates),
  check(text) {
    expect(parseFields(withoutFields(text)).join("")).toBe(text);
    return text;
  },
});

const cells = [
  [1, "apple", true, 45_000.5],
  [-2.5, "a*?~", null, 0],
  [1e308, "", NA, "12"],
];

/** A cell holds no number that JSON cannot. */
async function evaluated(text: string, options = {}) {
  const workbook = new TestWorkbook({ S: cells, "a b": cells }, { Tax: "0.2" }, 2e6);
  const value = await unlessRefused(() => [workbook.evaluate(text, options)]);
  const isCell = ([one]) =>
    one === null || Number.isFinite(one) || /string|boolean/.test(typeof one);
  if (value) expect(value).toSatisfy(isCell);
  return value;
}

const formulas = [
  '=IF(A1>=1,,"say ""hi""")&-B2%^2+#N/A',
  "=SUM((A1,B2:C3) B:B,$2:3,'a b'!$A$1:INDEX(A:A,2),S:S!A1)*Tax",
  '=LET(x,{1,-2.5;"a",TRUE},y,x+1,SUMPRODUCT(x*y))+@A:A+A1#',
  String.raw`=Orders[[#Totals],[a]:[b]]+[@[unit price]]+[1]S!A1+'C:\[Rates.xls]S'!Tax+_xlfn.XOR(1)`,
  "=SUM(R[1]C[-2]:R3C4,R2,C[1])",
  "=WENN(A1>1,5;SUMME(A1:B2;{1.2;3.4});FALSCH)",
];

fuzz("any formula is clearly refused, or gives a value and prints as text that means the same", {
  cases: 800,
  make: (random) => ({
    text: changed(formulas, limits.formulaLength)(random),
    options: random.pick([{}, {}, {}, { mode: "R1C1" }, { culture: "de-DE" }]),
  }),
  async check({ text, options }) {
    complete(text, text.length);
    const tree = await unlessRefused(() => parseFormula(text, options));
    if (!tree) return undefined;
    const printed = printFormula(JSON.parse(JSON.stringify(tree)));
    expect(printForFile(tree)).toBeTypeOf("string");
    const value = await evaluated(text, options);
    if (printed.length > limits.formulaLength) return value;
    expect(printFormula(parseFormula(printed))).toBe(printed);
    expect(await evaluated(printed)).toEqual(value);
    return value;
  },
});

const ARGUMENTS =
  `0 1 -1 2 3 0.5 -0.5 12 400 45000 2958466 1E9 -1E9 1E15 1E308 -1E308 1E-308 TRUE #N/A
  "" "a" "*a*?~" ">1" "1e999" "2024-02-30" "0.0%" "[h]:mm" "yyyy" "A1" "😀" REPT("a",32767) REPT("*a",120)
  REPT("1",32767) REPT("0",300) A1 C2 A1:A3 A1:D3 A1:D1 D:D Z9:Z10 (A1,B2) {1,2;3,4} {-1,2,3} {0,0}`.split(
    /\s+/,
  );

fuzz("every function gives a value or an error value, whatever its arguments", {
  cases: 4_000,
  make(random) {
    const { name, args, repeats } = random.pick([...catalogue.values()]);
    const fewest = args.filter((arg) => !arg.startsWith("[")).length;
    const given = random.several(fewest, args.length + repeats, () =>
      random.pick([...ARGUMENTS, ""]),
    );
    return `=${name}(${given.join()})`;
  },
  check: (text) => evaluated(text),
});
