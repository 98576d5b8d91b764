import type { LatLngLiteral } from "leaflet";
import type { Row } from "#shared/api/rows.ts";
import type { Column, Sheet } from "#shared/api/sheets.ts";
import { rowsWithIds } from "#shared/filters/write.ts";
import { tidyPosition } from "#shared/maps/view-bounds.ts";
import type { Cell } from "#shared/values/cell.ts";
import { sheetPath } from "#client/client.ts";
import { undoVersion } from "#client/history.ts";
import { explain } from "#client/problems.ts";
import { kindOf } from "../layer-kinds.ts";
import { firstRows, narrowed } from "../sheet-rows.ts";
import type { ShownLayer } from "../shown-layers.ts";

type Cells = Record<string, Cell>;

/** What the next click on the map will do: move `row`, or without one add a row. */
export interface Placing {
  layer: ShownLayer;
  row?: Pick<Row, "_id" | "_rev">;
}

interface EditorEvents {
  onwrite: () => void;
  onadded: (layer: ShownLayer, id: number) => void;
}

const placingIds = ({ geometry }: Sheet): string[] => Object.values(geometry ?? {});

/** Whether the layer draws its rows at positions that can be written. */
export function hasMovablePoints({ source }: ShownLayer): boolean {
  if (!source || kindOf(source.layer) === "countries") return false;
  const { sheet } = source.rows;
  return !sheet.columns.some(({ id, formula }) => formula && placingIds(sheet).includes(id));
}

/** The cells that a new row cannot do without, beside its position. */
export const columnsToAsk = (sheet: Sheet): Column[] =>
  sheet.columns.filter(
    (column) =>
      column.required &&
      !column.formula &&
      (column.default ?? null) === null &&
      !placingIds(sheet).includes(column.id),
  );

/** `rest` is a point's further coordinates, such as its height. */
function cellsAt({ geometry }: Sheet, position: LatLngLiteral, rest: number[] = []): Cells {
  const { latitude, longitude } = tidyPosition(position);
  if (!geometry) return {};
  return "column" in geometry
    ? { [geometry.column]: { type: "Point", coordinates: [longitude, latitude, ...rest] } }
    : { [geometry.latitude]: latitude, [geometry.longitude]: longitude };
}

/** Adds and moves points, and keeps what there is to say about the last try. */
export class PointEditor {
  placing = $state.raw<Placing>();
  /** A new point that waits for its required cells. */
  unfinished = $state.raw<{ layer: ShownLayer; position: LatLngLiteral }>();
  outcome = $state.raw<{ text: string; isFailure?: boolean; undo?: () => Promise<void> }>();
  isSaving = $state(false);

  readonly #events: EditorEvents;

  constructor(events: EditorEvents) {
    this.#events = events;
  }

  start(placing: Placing): void {
    this.placing = placing;
    this.outcome = undefined;
  }

  async place(position: LatLngLiteral): Promise<void> {
    const { layer, row } = this.placing!;
    this.placing = undefined;
    if (row) {
      await this.move(layer, row, position);
    } else if (columnsToAsk(layer.source!.rows.sheet).length > 0) {
      this.unfinished = { layer, position };
    } else {
      await this.#attempt("The point was not added.", () => this.add(layer, position, {}));
    }
  }

  /** Rejects where the row is refused, so that a form can keep what was typed. */
  async add(layer: ShownLayer, position: LatLngLiteral, cells: Cells): Promise<void> {
    const { rows } = layer.source!;
    const body = { ...cells, ...cellsAt(rows.sheet, position) };
    const row = await rows.api.json<Row>(`${sheetPath(rows.address)}/rows`, {
      method: "POST",
      body,
    });
    this.#done(layer, row, "The point was added.");

    const shown = await firstRows(narrowed(rows, rowsWithIds([row._id])), 1).catch(() => undefined);
    if (shown?.total === 0) {
      this.outcome = { ...this.outcome, text: "The point was added, but the filter hides it." };
    } else {
      this.#events.onadded(layer, row._id);
    }
  }

  /** Resolves to whether the row has moved. */
  move(
    layer: ShownLayer,
    { _id, _rev }: Pick<Row, "_id" | "_rev">,
    position: LatLngLiteral,
  ): Promise<boolean> {
    const { api, address, sheet } = layer.source!.rows;
    return this.#attempt("The point was not moved.", async () => {
      const column =
        sheet.geometry && "column" in sheet.geometry ? sheet.geometry.column : undefined;
      const old = column === undefined ? null : (await api.row(address, _id))[column];
      const rest =
        old && typeof old === "object" && old.type === "Point" ? old.coordinates.slice(2) : [];
      const row = await api.json<Row>(`${sheetPath(address)}/rows/${_id}`, {
        method: "PATCH",
        headers: { "If-Match": `"${_rev}"` },
        body: cellsAt(sheet, position, rest),
      });
      this.#done(layer, row, "The point was moved.");
    });
  }

  #done({ source }: ShownLayer, { _rev: version }: Row, text: string): void {
    const { api, address } = source!.rows;
    const undo = async () => {
      await this.#attempt("The change was not undone.", async () => {
        await undoVersion(api, address.workbook, version);
        this.#events.onwrite();
      });
    };
    this.outcome = { text, undo };
    this.#events.onwrite();
  }

  async #attempt(failure: string, write: () => Promise<void>): Promise<boolean> {
    this.outcome = undefined;
    this.isSaving = true;
    try {
      await write();
      return true;
    } catch (error) {
      this.outcome = { text: `${failure} ${explain(error)}`, isFailure: true };
      // The cause may be someone else's change, which the map should then show.
      this.#events.onwrite();
      return false;
    } finally {
      this.isSaving = false;
    }
  }
}
