import type { Link } from "#shared/api/links.ts";
import type { Row } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { oneOf } from "#shared/filters/write.ts";
import type { Cell } from "#shared/values/cell.ts";
import { cellText, convertCell } from "#shared/values/convert.ts";
import { cellFormatter } from "#shared/values/format-cell.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import type { ApiClient } from "#client/client.ts";
import { namingColumn } from "../../detail/row-title.ts";
import { partsOf } from "../../detail/workbook-parts.ts";
import { closestFirst, MOST_OPTIONS, type Option, type OptionSource } from "./options.ts";

/** The columns that people know a row by. Where there are none, its key must do. */
function labelColumns(sheet: Sheet, key: Column): Column[] {
  const named = (pattern: RegExp) => sheet.columns.find(({ id }) => pattern.test(id));
  const [first, last] = [named(/^(first|given)_?name$/), named(/^(last|sur|family)_?name$/)];
  if (first && last) return [first, last];
  const label = namingColumn(sheet);
  return label && label !== key ? [label] : [];
}

/** The rows that a linked column can refer to, searched on the server. */
export function parentOptions(
  api: ApiClient,
  workbook: Workbook,
  { to }: Link,
  child: Column,
): OptionSource {
  const address = { workbook: workbook.id, sheet: to.sheet };

  async function fetchOptions(wanted: { q: string } | { key: Cell }, signal?: AbortSignal) {
    const parent = await partsOf(api, workbook).sheet(to.sheet);
    const key = parent.columns.find(({ id }) => id === to.column);
    const sought = key && "key" in wanted ? convertCell(wanted.key, key.type) : undefined;
    if (!key || (sought !== undefined && isFlagged(sought, key.type))) {
      return { options: [], hasMore: false };
    }

    const labels = labelColumns(parent, key);
    const query = {
      ...("q" in wanted ? wanted : { filter: oneOf(key, [sought ?? null]) }),
      select: [key, ...labels].map(({ id }) => id).join(),
      sort: (labels[0] ?? key).id,
      pageSize: MOST_OPTIONS,
    };
    const { rows, total } = await api.rows(address, query, signal);
    const showKey = cellFormatter(key);
    const optionOf = (row: Row): Option => {
      const label = labels
        .map(({ id }) => cellText(row[id] ?? ""))
        .join(" ")
        .trim();
      const note = showKey(row[key.id]);
      const cell = convertCell(row[key.id] ?? null, child.type);
      return label ? { cell, label, note } : { cell, label: note };
    };
    const fits = ({ cell }: Option) => cell !== null && !isFlagged(cell, child.type);
    return { options: rows.map(optionOf).filter(fits), hasMore: total > rows.length };
  }

  return {
    async search(text, signal) {
      // A search covers only text columns, so a number that is a key is asked for by itself.
      const q = text.trim();
      const [found, keyed] = await Promise.all([
        fetchOptions({ q }, signal),
        q ? fetchOptions({ key: q }, signal) : undefined,
      ]);
      const all = [...(keyed?.options ?? []), ...found.options];
      const options = [...new Map(all.map((option) => [option.cell, option])).values()];
      return { options: closestFirst(options, text), hasMore: found.hasMore };
    },
    find: async (key, signal) => (await fetchOptions({ key }, signal)).options[0],
  };
}
