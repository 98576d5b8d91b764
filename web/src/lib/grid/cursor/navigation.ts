import { clamp } from "#shared/values/clamp.ts";
import { ordinalOf, placeAt, type Band, type Position, type RowPlace } from "./positions.ts";

export interface Surroundings {
  bands: readonly Band[];
  /** The ids of the columns, from left to right. */
  columns: readonly string[];
  rowsInView: number;
}

interface KeyPress {
  key: string;
  ctrlKey?: boolean;
  metaKey?: boolean;
}

/** Where an arrow, Home, End or Page key leads, or `undefined` for any other key. */
export function moveByKey(
  press: KeyPress,
  from: Position,
  { bands, columns, rowsInView }: Surroundings,
): Position | undefined {
  const toEdge = press.ctrlKey === true || press.metaKey === true;
  const body = bands.find(({ area }) => area === "body");
  const top: RowPlace = body ? { area: "body", index: body.from } : placeAt(bands, 0);
  const bottom: RowPlace = body ? { area: "body", index: body.to - 1 } : placeAt(bands, Infinity);

  const down = (rows: number) => ({ ...from, ...placeAt(bands, ordinalOf(bands, from) + rows) });
  const right = (steps: number) => {
    const index = clamp(columns.indexOf(from.column) + steps, 0, columns.length - 1);
    return { ...from, column: columns[index]! };
  };
  // A Page key stops at the end of the body, and does not land in what is fixed beyond it.
  const withinBody = (rows: number) =>
    from.area === "body"
      ? { ...from, index: clamp(from.index + rows, top.index, bottom.index) }
      : down(rows);

  switch (press.key) {
    case "ArrowUp":
      return toEdge ? { ...from, ...top } : down(-1);
    case "ArrowDown":
      return toEdge ? { ...from, ...bottom } : down(1);
    case "ArrowLeft":
      return right(toEdge ? -Infinity : -1);
    case "ArrowRight":
      return right(toEdge ? Infinity : 1);
    case "PageUp":
      return withinBody(-rowsInView);
    case "PageDown":
      return withinBody(rowsInView);
    case "Home":
      return { ...right(-Infinity), ...(toEdge && placeAt(bands, 0)) };
    case "End":
      return { ...right(Infinity), ...(toEdge && bottom) };
    default:
      return undefined;
  }
}

/** The next or the previous cell, wrapping at a row's end. Undefined past the area's last. */
export function moveByTab(
  step: -1 | 1,
  from: Position,
  { bands, columns }: Omit<Surroundings, "rowsInView">,
): Position | undefined {
  const column = columns[columns.indexOf(from.column) + step];
  if (column) return { ...from, column };
  const band = bands.find(({ area }) => area === from.area);
  const index = from.index + step;
  const wrapped = columns.at(step > 0 ? 0 : -1);
  const exists = band && wrapped && index >= band.from && index < band.to;
  return exists ? { ...from, index, column: wrapped } : undefined;
}
