import { startCartable } from "../../support/cartable.ts";
import { generatedCsv } from "../../support/million.ts";
import { addRefusal, refusalMs } from "../refusals.ts";
import type { Report } from "../report.ts";
import { queuedWorkDone, Sheet } from "../subject.ts";
import { measureInTurn, median, spread, takeSamples, timed, type Call } from "../timing.ts";

const REFUSALS = 9;

/** A call to the workbook of a sheet. */
const ofWorkbook = (call: Call): Call => ({ ...call, url: call.url.replace("/sheets/items", "") });

const evaluation = (sheet: Sheet, formula: string): Call =>
  ofWorkbook(sheet.send("POST", "evaluate", { formula }));

async function usualRefusalMs(call: Call, naming: RegExp): Promise<number> {
  const times: number[] = [];
  for (let count = 0; count < REFUSALS; count++) times.push(await refusalMs(call, naming));
  return median(times);
}

/** Evaluation keeps no result between requests, so each one scans the column. */
async function benchSum(report: Report, sheet: Sheet) {
  const sum = evaluation(sheet, "=SUM(Sales)");
  const aggregate = sheet.get("aggregate", { measure: "sum(price)" });
  const { value } = (await timed<{ value: number }>(sum)).json;
  const { groups } = (await timed<{ groups: { values: number[] }[] }>(aggregate)).json;
  if (!(Math.abs(value / groups[0]!.values[0]! - 1) < 1e-9)) throw new Error("The sums differ.");

  const [ours, theirs] = await measureInTurn([() => sum, () => aggregate]);
  report.add({
    work: "`=SUM(Sales)`",
    ours: ours!,
    against: "the same aggregate",
    theirs: theirs!,
    most: 2,
  });
  return theirs!;
}

async function benchColumn(report: Report, sheet: Sheet, rowCount: number): Promise<void> {
  const filter = (column: string, times: number) => (sample: number) =>
    sheet.get("rows", { filter: `${column} gt ${(times * spread(sample, 100_000)) / 100}` });
  await timed(sheet.send("POST", "columns", { name: "gross", formula: "=[@price]*Tax" }));
  const first = await timed(filter("gross", 2)(takeSamples(1)[0]!));
  const rows = (sample: number) => {
    const top = spread(sample, rowCount - 100) + 2;
    return { range: `A${top}:K${top + 99}`, page: Math.ceil(top / 100), pageSize: 100 };
  };
  const [ours, plain, window, page] = await measureInTurn([
    filter("gross", 2),
    filter("price", 1),
    (sample) => sheet.get("cells", { range: rows(sample).range }),
    (sample) => sheet.get("rows", rows(sample)),
  ]);
  report.add({
    work: `Warm filter on a formula column, whose first took ${first.ms.toFixed(0)} ms`,
    ours: ours!,
    against: "a plain column",
    theirs: plain!,
    most: 2,
  });
  report.add({
    work: "A window of 100 rows of cells",
    ours: window!,
    against: "a page of 100 rows",
    theirs: page!,
    most: 2,
  });
}

export async function bench(report: Report, rowCount: number): Promise<void> {
  const cartable = await startCartable();
  try {
    const sheet = await Sheet.upload(cartable, generatedCsv(rowCount));
    await queuedWorkDone(cartable);
    const names = { Sales: `=items!$E$2:$E$${rowCount + 1}`, Tax: "=2" };
    for (const [name, formula] of Object.entries(names)) {
      await timed(ofWorkbook(sheet.send("POST", "names", { name, formula })));
    }
    const aggregate = await benchSum(report, sheet);
    await benchColumn(report, sheet, rowCount);

    const refused = [
      ["long", `=1${"+1".repeat(5_000)}`, /8,192 characters/],
      ["deep", `=${"(".repeat(1_000)}1${")".repeat(1_000)}`, /64 levels/],
      ["much work", "=SUMPRODUCT(ROW(1:1000000)*COLUMN(A:ZZ))", /more than the limit/],
    ] as const;
    for (const [fault, formula, naming] of refused) {
      report.add({
        work: `Refusing a formula that is too ${fault}`,
        ours: { value: await usualRefusalMs(evaluation(sheet, formula), naming) },
        against: "summing a column",
        theirs: aggregate,
        most: 10,
      });
    }
    const quadratic = sheet.send("POST", "columns", {
      name: "slow",
      formula: "=SUMPRODUCT([price]*[@price])",
    });
    const ms = await usualRefusalMs(quadratic, /steps of work/);
    addRefusal(report, "a formula column that reads every row for each row", ms);
  } finally {
    await cartable.stop();
  }
}
