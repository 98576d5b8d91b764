import type { ReportSection } from "#shared/api/reports/section.ts";
import type { TextStyleSpec } from "#shared/api/reports/values.ts";
import type { Path } from "#shared/api/views/references.ts";
import { Problem } from "#shared/problem.ts";
import type { ResolvedParameter } from "#shared/reports/parameters.ts";
import type { Cell } from "#shared/values/cell.ts";
import type { Region } from "#shared/values/format-cell.ts";
import type { SheetState, WorkbookState } from "../../workbooks/state.ts";
import type { Picture } from "../drawing.ts";
import type { Warnings } from "../warnings.ts";
import type { Work } from "./work.ts";

/** The row that a repeat has reached. */
export interface Item {
  sheet: SheetState;
  id: number;
  alias: string | undefined;
  cell(column: string): Promise<Cell>;
}

/** The room that an element has, and how text is set there. */
export interface Room {
  /** In points, inside the margins. */
  width: number;
  height: number;
  /** The least share of a page that a line of a table takes. */
  linePages: number;
  /** How many runs of content may stand side by side here. */
  lanes: number;
  page: Pick<ReportSection, "paper" | "orientation" | "margins">;
  style: TextStyleSpec | undefined;
  /** A table's cells may have no padding. */
  isTight: boolean;
}

/** Where an element stands. Binding knows the workbook only through this. */
export interface Context {
  /** As the report's reader may see it. */
  workbook: WorkbookState;
  region: Required<Region>;
  today: string;
  parameters: ReadonlyMap<string, ResolvedParameter>;
  work: Work;
  warnings: Warnings;
  /** By source. */
  pictures: Map<string, Picture>;
  memos: Memos;

  path: Path;
  room: Room;
  /** From the outermost repeat in. */
  items: readonly Item[];
  /** The ids of the saved reports that are being bound, from the outermost in. */
  fragments: readonly string[];
  /** Once inside a saved view: its id, and the path of the element that named it. */
  entered?: { view: string; from: Path };
}

export const at = (context: Context, ...keys: Path): Context => ({
  ...context,
  path: [...context.path, ...keys],
});

/** A fault in a saved view is reported at the element that names the view. */
export const inside = (context: Context, view: string): Context => ({
  ...context,
  path: [],
  entered: { view, from: context.entered?.from ?? context.path },
});

class PlacedProblem extends Problem {}

export function refusal({ path, entered }: Context, code: string, fault: string): Problem {
  const place = (entered?.from ?? path).join(".");
  const within = entered
    ? `In the view "${entered.view}", at ${path.join(".") || "its top"}: `
    : "";
  return new PlacedProblem(422, code, `${place}: ${within}${fault}`, { path: place });
}

/** Whatever a query or a formula refuses is here a fault of the definition, at this place. */
export async function placed<T>(context: Context, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const isOurs = error instanceof Problem && error.status < 500;
    if (!isOurs || error instanceof PlacedProblem) throw error;
    throw refusal(context, error.code, error.detail);
  }
}

/** Spares a repeat from doing for each row what is the same for all. */
export class Memos {
  private readonly byPlace = new Map<string, { key: string; value: unknown }>();

  /** Keeps only the newest value of each place, so what differs by row does not pile up. */
  at<T>({ path, entered }: Context, purpose: string, key: unknown, make: () => T): T {
    return this.named(`${purpose} ${entered?.view} ${path.join()}`, make, JSON.stringify(key));
  }

  named<T>(name: string, make: () => T, key = ""): T {
    const known = this.byPlace.get(name);
    if (known?.key === key) return known.value as T;
    const value = make();
    this.byPlace.set(name, { key, value });
    return value;
  }
}
