import type { Link } from "../../api/links.ts";
import type { ReportDefinition } from "../../api/reports/definition.ts";
import type { ReportElement } from "../../api/reports/elements.ts";
import type { Column, Sheet } from "../../api/sheets.ts";
import { isTimeType } from "../../values/scalars.ts";
import { withoutFields } from "../fields.ts";
import { ACCENT, isMoney, isPrintable, MUTED, printedColumn, TINT } from "./page.ts";

export interface InvoicesTemplate {
  /** Who sends them. */
  source: string;
  orders: Sheet;
  /** With the link from it to the orders. */
  lines: { sheet: Sheet; link: Link };
  /** With the link from the orders to it, and the id of the column that names a customer. */
  customers?: { sheet: Sheet; link: Link; name: string };
  /** The default of the parameter that chooses the orders, if they have dates. */
  period?: string;
}

const MOST_FACTS = 4;
/** In the order that an envelope has them. */
const ADDRESS_LINES = [/address|street/, /post_?(al_?)?code|zip/, /city|town/, /country/];

export const orderDateOf = ({ columns }: Sheet): Column | undefined =>
  columns.find(({ type }) => isTimeType(type));

const label = (text: string): ReportElement => ({
  kind: "text",
  text: withoutFields(text.toUpperCase()),
  style: { size: 7.5, bold: true, color: MUTED },
  spaceAfter: 2,
});

const line = (text: string): ReportElement => ({ kind: "text", text, spaceAfter: 0 });

function addressOf({ sheet, link, name }: NonNullable<InvoicesTemplate["customers"]>) {
  const others = sheet.columns.filter(({ id }) => id !== name && !id.includes("mail"));
  const lines = ADDRESS_LINES.flatMap((pattern) => others.filter(({ id }) => pattern.test(id)));
  return {
    kind: "repeat",
    sheet: sheet.id,
    filter: `${link.to.column} eq @order.${link.from.column}`,
    limit: 1,
    spaceAfter: 22,
    content: [
      label("Bill to"),
      { kind: "text", text: `\${item.${name}}`, style: { size: 12, bold: true }, spaceAfter: 1 },
      ...(lines.length > 0 ? [line(lines.map(({ id }) => `\${item.${id}}`).join("\n"))] : []),
    ],
  } satisfies ReportElement;
}

function factsOf({ orders, lines }: InvoicesTemplate): ReportElement[] {
  const facts = orders.columns
    .filter((column) => isPrintable(column) && !isMoney(column))
    .filter(({ id }) => id !== lines.link.to.column)
    .slice(0, MOST_FACTS);
  if (facts.length === 0) return [];
  const content = facts.map(({ id, name }): ReportElement => ({
    kind: "keepTogether",
    content: [label(name), line(`\${order.${id}}`)],
  }));
  return [{ kind: "row", content, background: TINT, padding: 12, radius: 4, spaceAfter: 22 }];
}

function headOf(source: string, number: string): ReportElement[] {
  const sender = withoutFields(source);
  return [
    {
      kind: "row",
      content: [
        {
          kind: "text",
          text: sender,
          style: { size: 15, lineHeight: 1.3, bold: true, color: ACCENT },
        },
        {
          kind: "heading",
          text: `Invoice ${number}`,
          style: { size: 15, lineHeight: 1.3, align: "right", color: "#1a2127" },
          spaceBefore: 0,
        },
      ],
    },
    { kind: "rule", pen: { color: ACCENT, width: 1.5 }, spaceBefore: 4, spaceAfter: 26 },
  ];
}

/** An invoice for each order, on pages of its own, with the rows that link to the order. */
export function invoicesReport(template: InvoicesTemplate): ReportDefinition {
  const { source, orders, lines, customers, period = "last month" } = template;
  const date = orderDateOf(orders);
  const key = lines.link.to.column;
  const shown = lines.sheet.columns.filter(
    (column) => isPrintable(column) && column.id !== lines.link.from.column,
  );

  return {
    properties: { title: "Invoices" },
    accent: ACCENT,
    ...(date && {
      parameters: [{ name: "period", type: "period", label: "Period", default: period }],
    }),
    sections: [
      {
        orientation: "portrait",
        repeat: {
          sheet: orders.id,
          as: "order",
          sort: key,
          ...(date && { filter: `${date.id} in @period` }),
        },
        footer: [{ kind: "text", role: "caption", text: withoutFields(source) }],
        pageNumbers: { template: "Page {sectionPage} of {sectionPages}" },
        content: [
          ...headOf(source, `\${order.${key}}`),
          ...(customers ? [addressOf(customers)] : []),
          ...factsOf(template),
          {
            kind: "dataTable",
            sheet: lines.sheet.id,
            link: lines.link.from.column,
            width: "100%",
            cellPadding: 6,
            ...(shown.length > 0 && { columns: shown.map(printedColumn) }),
            totalLabel: "Total due",
            emptyText: "This order has no lines.",
          },
          {
            kind: "text",
            text: "Thank you for your order.",
            style: { color: MUTED },
            spaceBefore: 26,
          },
        ],
      },
    ],
  };
}
