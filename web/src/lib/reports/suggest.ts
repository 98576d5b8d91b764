// Fills the templates from a workbook.
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { Sheet } from "#shared/api/sheets.ts";
import { Problem } from "#shared/problem.ts";
import { dayIn, parsePeriod } from "#shared/reports/periods.ts";
import { invoicesReport, orderDateOf } from "#shared/reports/templates/invoices.ts";
import { organisationChart } from "#shared/reports/templates/organisation-chart.ts";
import { tableReport } from "#shared/reports/templates/table.ts";
import { namingColumn } from "#shared/sheets/naming-column.ts";
import { quote } from "#shared/wording.ts";
import { partsOf } from "../detail/workbook-parts.ts";
import { singleViews, type Subject } from "../views/parts.ts";
import { forThisReader } from "./reader-settings.ts";

async function table(...[api, workbook, id]: Subject) {
  return tableReport({ source: workbook.name, sheet: await partsOf(api, workbook).sheet(id) });
}

async function organisation(...subject: Subject) {
  const [, workbook] = subject;
  const { detail, ...tree } = await singleViews.tree.suggest(...subject);
  return organisationChart({ source: workbook.name, tree });
}

/** Last month. Where that has no orders, the newest order's month, so that there is a page to see. */
async function likelyPeriod([api, workbook]: Subject, orders: Sheet): Promise<string | undefined> {
  const date = orderDateOf(orders)?.id;
  if (date === undefined) return undefined;
  const query = { filter: `${date} ne null`, sort: `-${date}`, pageSize: 1 };
  const { rows } = await api.rows({ workbook: workbook.id, sheet: orders.id }, query);
  const newest = rows[0]?.[date];
  const lastMonth = parsePeriod("last month", dayIn("UTC", Date.now()))!;
  return typeof newest === "string" && newest < lastMonth.start ? newest.slice(0, 7) : undefined;
}

async function invoices(...subject: Subject) {
  const [api, workbook, id] = subject;
  const parts = partsOf(api, workbook);
  const orders = await parts.sheet(id);
  const links = (await parts.links()).filter(({ from, to }) => from.sheet !== to.sheet);
  const down = links.find(({ to }) => to.sheet === id);
  if (!down) {
    const detail =
      `No sheet links to ${quote(orders.name)}, so its invoices would have no lines. ` +
      "Choose the sheet of orders, or link the sheet of their lines to it.";
    throw new Problem(404, "link-not-found", detail);
  }
  const parents = links.filter(({ from }) => from.sheet === id);
  const up = parents.find(({ to }) => /customer|client|account/.test(to.sheet)) ?? parents[0];
  const sheet = up && (await parts.sheet(up.to.sheet));

  return invoicesReport({
    source: workbook.name,
    orders,
    lines: { sheet: await parts.sheet(down.from.sheet), link: down },
    customers: sheet && { sheet, link: up, name: namingColumn(sheet)!.id },
    period: await likelyPeriod(subject, orders),
  });
}

const templates = { table, organisation, invoices };
export type TemplateName = keyof typeof templates;

export async function fromTemplate(
  name: TemplateName,
  ...subject: Subject
): Promise<ReportDefinition> {
  return forThisReader(await templates[name](...subject));
}
