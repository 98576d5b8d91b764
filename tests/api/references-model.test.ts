// Plays random changes on a sheet and on a naive grid, which moves cells and references by index.
import { expect, inject, test } from "vitest";
import type { CellWindow } from "#shared/api/cells.ts";
import { printAddress } from "#shared/formulas/addresses.ts";
import { numberedLines, workbookWith } from "../support/api.ts";
import { define, namesOf, type } from "../support/formulas.ts";
import { Random, seeds } from "../support/random.ts";

const cartable = inject("cartable");
const [HEIGHT, WIDTH, STEPS] = [14, 9, 60];

type Span = [first: number, last: number] | null;

interface Model {
  /** By row and then column, from A1. */
  cells: (number | null)[][];
  ids: number[];
  columns: string[];
  ranges: { rows: Span; columns: Span; isWholeTable: boolean }[];
}

const inserting = (span: Span, at: number): Span =>
  span && [span[0] + Number(span[0] >= at), span[1] + Number(span[1] >= at)];

const deleting = (span: Span, at: number): Span =>
  !span || (span[0] === at && span[1] === at)
    ? null
    : [span[0] - Number(span[0] > at), span[1] - Number(span[1] >= at)];

function moving(span: Span, from: number, to: number): Span {
  const place = (index: number) => {
    const without = index - Number(index > from);
    return index === from ? to : without + Number(without >= to);
  };
  return span && (span.map(place).sort((a, b) => a - b) as Span);
}

function written({ rows, columns }: Model["ranges"][number]): string {
  if (!rows || !columns) return "#REF!";
  const corners = [0, 1].map((end) =>
    printAddress({ row: rows[end]!, column: columns[end]! }).replace(/(\D+)/, "$$$1$$"),
  );
  return `items!${[...new Set(corners)].join(":")}`;
}

function sumOf({ cells }: Model, { rows, columns }: Model["ranges"][number]) {
  if (!rows || !columns) return "#REF!";
  const within = cells
    .slice(rows[0], rows[1] + 1)
    .flatMap((row) => row.slice(columns[0], columns[1] + 1));
  return within.reduce<number>((sum, cell) => sum + (cell ?? 0), 0);
}

test.each(seeds(2))("references move as on a naive grid, seed %i", async (seed) => {
  const random = new Random(seed);
  const below = (count: number) => random.between(0, count - 1);
  const valueOf = (row: number, column: number) => row * 100 + column;
  const { workbook, sheet } = await workbookWith(
    cartable,
    numberedLines("a,b,c,d,e", 8, (id) => [0, 1, 2, 3, 4].map((at) => valueOf(id, at)).join()),
  );
  let model: Model = {
    cells: Array.from({ length: HEIGHT }, (_, row) =>
      Array.from({ length: WIDTH }, (__, at) =>
        row >= 1 && row <= 8 && at < 5 ? valueOf(row, at) : null,
      ),
    ),
    ids: [1, 2, 3, 4, 5, 6, 7, 8],
    columns: ["a", "b", "c", "d", "e"],
    ranges: [],
  };
  for (const [row, column] of [
    [10, 1],
    [11, 4],
    [3, 6],
    [8, 7],
    [12, 8],
  ] as const) {
    await type(
      sheet,
      printAddress({ row, column }),
      (model.cells[row]![column] = valueOf(row, column)),
    );
  }
  const spanIn = (size: number) =>
    [below(size), below(size)].sort((a, b) => a - b) as [number, number];
  for (let index = 0; index < 24; index++) {
    const [rows, columns] = [
      index < 2 ? ([index, 8] as [number, number]) : spanIn(HEIGHT),
      spanIn(WIDTH),
    ];
    const range = { rows, columns, isWholeTable: rows[0] <= 1 && rows[1] === 8 };
    model.ranges.push(range);
    await define(workbook, `Range_${index}`, `=SUM(${written(range)})`);
  }

  const adjust = (axis: "rows" | "columns", change: (span: Span) => Span) => {
    for (const range of model.ranges) range[axis] = change(range[axis]);
  };
  const changes = [
    async function addRow() {
      const at = model.ids.length + 1;
      const { _id } = await sheet.ok<{ _id: number }>("POST", "/rows", { [model.columns[0]!]: 7 });
      model.ids.push(_id);
      model.cells.splice(
        at,
        0,
        model.cells[0]!.map((_, column) => (column === 0 ? 7 : null)),
      );
      adjust("rows", (span) => inserting(span, at));
      for (const { rows, isWholeTable } of model.ranges) if (rows && isWholeTable) rows[1] = at;
    },
    async function deleteRow() {
      if (model.ids.length <= 2) return;
      const rank = below(model.ids.length);
      await sheet.ok("DELETE", `/rows/${model.ids.splice(rank, 1)[0]}`);
      model.cells.splice(rank + 1, 1);
      adjust("rows", (span) => deleting(span, rank + 1));
    },
    async function addColumn() {
      const position = below(model.columns.length + 1);
      const { id } = await sheet.ok<{ id: string }>("POST", "/columns", {
        name: `n${below(1e6)}`,
        type: "integer",
        position,
      });
      model.columns.splice(position, 0, id);
      for (const row of model.cells) row.splice(position, 0, null);
      adjust("columns", (span) => inserting(span, position));
    },
    async function removeColumn() {
      if (model.columns.length <= 2) return;
      const at = below(model.columns.length);
      await sheet.ok("DELETE", `/columns/${model.columns.splice(at, 1)[0]}`);
      for (const row of model.cells) row.splice(at, 1);
      adjust("columns", (span) => deleting(span, at));
    },
    async function moveColumn() {
      const [from, to] = [below(model.columns.length), below(model.columns.length)];
      await sheet.ok("PATCH", `/columns/${model.columns[from]}`, { position: to });
      model.columns.splice(to, 0, ...model.columns.splice(from, 1));
      for (const row of model.cells) row.splice(to, 0, ...row.splice(from, 1));
      adjust("columns", (span) => moving(span, from, to));
    },
  ];

  const past: { version: number; before: Model }[] = [];
  let version = await workbook.version();
  for (let step = 0; step < STEPS; step++) {
    const undone = below(3) === 0 ? past.pop() : undefined;
    const [before, change] = [structuredClone(model), random.pick(changes)];
    if (undone) {
      await workbook.ok("POST", "/undo", { version: undone.version });
      model = undone.before;
    } else {
      await change();
    }

    const corner = printAddress({
      row: model.cells.length - 1,
      column: model.cells[0]!.length - 1,
    });
    const [names, window] = await Promise.all([
      namesOf(workbook, { values: true }),
      sheet.get<CellWindow>("/cells", { range: `A2:${corner}` }),
    ]);
    const where = `step ${step}: ${undone ? "undo" : change.name}`;
    expect(
      window.cells.map((row) => row.map((cell) => cell?.value ?? null)),
      where,
    ).toEqual(model.cells.slice(1));
    expect(
      names.map(({ formula, result }) => [formula, result!.value]),
      where,
    ).toEqual(model.ranges.map((range) => [`=SUM(${written(range)})`, sumOf(model, range)]));
    if (!undone && window.version > version) past.push({ version: window.version, before });
    version = window.version;
  }
});
