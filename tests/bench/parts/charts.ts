import { startCartable } from "../../support/cartable.ts";
import { generatedCsv, kinds } from "../../support/million.ts";
import type { Report } from "../report.ts";
import { queuedWorkDone, Sheet } from "../subject.ts";
import { measureInTurn, spread } from "../timing.ts";

const charts = {
  "Sums by category": ["series", { x: "kind", measure: "sum(price)", order: "largest" }],
  "Sums by month, split in two": [
    "series",
    { x: "day", measure: "sum(price)", split: "active", limit: 200 },
  ],
  "A histogram": ["series", { x: "price", by: "bin", limit: 40 }],
  "A thinned scatter": ["points", { x: "quantity", y: "price" }],
} as const;

/** Each chart's request against a sorted page, under filters that never repeat. */
export async function bench(report: Report, rowCount: number): Promise<void> {
  const cartable = await startCartable();
  try {
    const sheet = await Sheet.upload(cartable, generatedCsv(rowCount));
    await queuedWorkDone(cartable);
    const call = (route: string, query: object) => (sample: number) => {
      const kind = kinds[sample % kinds.length]!;
      const filter = `kind eq '${kind}' and quantity gt ${spread(sample, 1_000)}`;
      return sheet.get(route, { ...query, filter });
    };
    const [page, ...times] = await measureInTurn(
      [
        call("rows", { sort: "-price" }),
        ...Object.values(charts).map(([route, query]) => call(route, query)),
      ],
      { warmUps: 10, samples: 30 },
    );
    Object.keys(charts).forEach((work, index) => {
      report.add({ work, ours: times[index]!, against: "a filtered page", theirs: page!, most: 3 });
    });
  } finally {
    await cartable.stop();
  }
}
