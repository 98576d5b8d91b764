// Compiled against the installed package. Where a type has decayed to `any`, an expected error is missing.
import { Cartable, Problem, reports, type ReportDefinition, type Workbook } from "cartable";

const cartable = new Cartable({ url: "http://127.0.0.1:4280" });
const workbooks: Workbook[] = await cartable.workbooks.list();
// @ts-expect-error A name is no number.
export const count: number = workbooks[0]!.name;

const book = cartable.workbook("id");
const sheet = book.sheet<{ name: string; price: number }>("fruit");
for await (const row of sheet.rows({ sort: ["-price"] })) console.log(row._id, row.price.toFixed());
// @ts-expect-error A price is no text.
await sheet.insertRow({ price: "dear" });
// @ts-expect-error There is no such format.
await sheet.export("doc");
// @ts-expect-error A geometry has one of GeoJSON's types.
await book.sheet("places").insertRow({ place: { type: "Dot" } });

await book.upload(new File(["a"], "a.csv"), { mode: "merge" });
await book.views.create({ name: "All", kind: "grid", definition: { sheet: "fruit" } });
const definition: ReportDefinition = { sections: [{ content: [{ kind: "text", text: "Hello" }] }] };
await book.report(definition).catch((error) => error instanceof Problem && error.code);
await book.report(reports.report([reports.section([reports.heading("Hello")])]));
// @ts-expect-error There is no such element.
await book.report({ sections: [{ content: [{ kind: "marquee" }] }] });
