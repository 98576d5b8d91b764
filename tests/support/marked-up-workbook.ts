// A workbook in which everything that a user can word looks like markup, a query or a formula.
import { withoutFields } from "#shared/reports/fields.ts";

/** Wherever this is read as HTML or XML, it makes an element called `loose`. */
export const marked = (label: string): string =>
  `=${label}"'><loose>&amp;]]> \${item.x} {page} $& %s ') or true or ('\\`;

export const texts = {
  workbook: marked("book"),
  description: `${marked("about")}\nmore`,
  publisher: marked("publisher"),
  licence: marked("licence"),
  sheet: marked("sheet"),
  column: marked("column"),
  cell: marked("cell"),
  lines: `${marked("lines")}\r\nSet-Cookie: a=b`,
  file: `${marked("file").replace("\\", "")}.csv`,
  field: marked("field"),
  comment: marked("comment"),
  key: marked("key"),
  note: marked("note"),
  title: marked("title"),
  report: marked("report"),
};

export const PLACE = { latitude: 50.5, longitude: 8.5 };

/** Calls the API as its owner. The call must succeed. */
type Call = (method: string, path: string, body?: unknown) => Promise<any>;

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** Makes the workbook and publishes it. Its sheet has the rows `cell`, `lines` and "plain". */
export async function markedUpWorkbook(call: Call) {
  const { id } = await call("POST", "/workbooks", { name: texts.workbook });
  const path = `/workbooks/${id}`;
  const { description, publisher, licence } = texts;
  await call("PATCH", path, { description, publisher, licence, public: true });

  const csv = [
    `${quoted(texts.column)},amount,lat,lon`,
    `${quoted(texts.cell)},3,${PLACE.latitude},${PLACE.longitude}`,
    `${quoted(texts.lines)},2,46,2`,
    "plain,1,54,14",
  ];
  const options = new URLSearchParams({
    filename: texts.file,
    workbook: id,
    [texts.field]: texts.field,
  });
  let upload = await call("POST", `/files?${options.toString()}`, csv.join("\n"));
  while (!["done", "failed"].includes(upload.state))
    upload = await call("GET", `/uploads/${upload.id}`);

  const [sheet] = upload.sheets;
  const { columns } = await call("PATCH", `${path}/sheets/${sheet}`, { name: texts.sheet });
  const column: string = columns[0].id;
  await call("POST", `${path}/names`, { name: "Rate", formula: "=2", comment: texts.comment });
  await call("POST", `${path}/invitations`, { role: "viewer", note: texts.note });
  await call("POST", "/keys", { name: texts.key, role: "viewer", workbook: id });

  const { title } = texts;
  const grid = { sheet, groupBy: [{ column }] };
  const tree = { sheet, label: column };
  const chart = { sheet, type: "bar", title, x: column, splitBy: column, xAxis: { title } };
  const layer = {
    sheet,
    name: title,
    colorBy: { column, scale: { type: "categories" } },
    tooltip: `<i>\${item.${column}}</i>`,
  };
  const map = { layers: [layer], viewport: { zoom: 4, ...PLACE } };
  const panels = Object.entries({
    grid,
    tree,
    chart,
    map,
    card: { sheet },
    filter: { sheet, columns: [column] },
  });
  const definitions = {
    grid,
    tree,
    chart,
    map,
    dashboard: {
      panels: panels.map(([kind, definition]) => ({ id: kind, kind, title, definition })),
    },
    report: {
      sections: [
        {
          paper: "A3",
          content: [
            { kind: "text", text: withoutFields(texts.report) },
            { kind: "repeat", sheet, content: [{ kind: "text", text: `\${item.${column}}` }] },
          ],
        },
      ],
    },
  };
  const views: Record<string, string> = {};
  for (const [kind, definition] of Object.entries(definitions)) {
    views[kind] = (
      await call("POST", `${path}/views`, { name: marked(kind), kind, definition })
    ).id;
  }
  return { id: id as string, path, sheet: sheet as string, column, upload, views };
}
