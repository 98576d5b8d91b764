import { Frame } from "../../queries/frame.ts";
import type { SheetState, WorkbookState } from "../../workbooks/state.ts";
import type { ResolvedEnd } from "../link-ends.ts";
import { clueFor, clues, isOwnKey, type Clue } from "./names.ts";
import { sampleColumn, type Sample } from "./samples.ts";

export type SampledEnd = ResolvedEnd & Sample;

/** A pair of columns that is worth a look at the parent's values. */
export interface Candidate {
  child: SampledEnd;
  parent: SampledEnd;
  clue: Clue;
}

const MOST_SHEETS = 50;
const MOST_COLUMNS_PER_SHEET = 40;
/** With no name to go by, a few values or mere digits could match by chance. */
const FEWEST_TELLING_VALUES = 3;

function sampleSheet(sheet: SheetState): Promise<SampledEnd[]> {
  const columns = sheet.columns
    .filter(({ type }) => type === "text" || type === "integer")
    .slice(0, MOST_COLUMNS_PER_SHEET);
  return Frame.query(sheet, async (frame) => {
    const ends: SampledEnd[] = [];
    for (const column of columns) {
      ends.push({ sheet, column, ...(await sampleColumn(frame, column)) });
    }
    return ends.filter(({ values }) => values.length > 0);
  });
}

/** The column that other sheets would most likely refer to. */
const mainKeyOf = (keys: readonly SampledEnd[]): SampledEnd | undefined =>
  keys.find(isOwnKey) ??
  keys.find(({ column }) => column.unique) ??
  keys.find(({ sheet, column }) => column.type === "text" || sheet.columns[0] === column);

/** Such as this year's figures and last year's: neither is the other's parent. */
function areTwins(a: SheetState, b: SheetState): boolean {
  const layout = ({ columns }: SheetState) => columns.map(({ id }) => id).join();
  return a !== b && layout(a) === layout(b);
}

const isTelling = ({ values }: Sample): boolean =>
  values.filter((value) => typeof value === "string" && /\p{L}/u.test(value)).length >=
  FEWEST_TELLING_VALUES;

/** The most promising first. */
export async function findCandidates(workbook: WorkbookState): Promise<Candidate[]> {
  const sheets: SampledEnd[][] = [];
  for (const sheet of workbook.sheets.slice(0, MOST_SHEETS)) sheets.push(await sampleSheet(sheet));

  const candidates: Candidate[] = [];
  const children = sheets.flat();
  for (const ends of sheets) {
    const keys = ends.filter(({ isKeyLike }) => isKeyLike);
    const mainKey = mainKeyOf(keys);
    for (const parent of keys) {
      for (const child of children) {
        const clue = child === parent ? undefined : clueFor(child, parent, parent === mainKey);
        if (!clue || areTwins(child.sheet, parent.sheet)) continue;
        if (clue !== "none" || isTelling(child)) candidates.push({ child, parent, clue });
      }
    }
  }
  return candidates.sort((a, b) => clues.indexOf(a.clue) - clues.indexOf(b.clue));
}
