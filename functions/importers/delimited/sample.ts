import { Problem } from "#shared/problem.ts";
import type { SampleRow } from "../layout/sample-row.ts";
import { Scanner, type Dialect } from "./scanner.ts";

/** The start of a file, from which its dialect and its header are told. */
export interface Opening {
  text: string;
  isWholeFile: boolean;
}

export interface Sample {
  /** A run of empty rows is one empty row here. */
  rows: SampleRow[];
  /** Stray quotes, and one more if the text could not be read to its end. */
  faults: number;
}

const SAMPLE_ROWS = 200;
const OPENING = { least: 256 * 1024, most: 4 * 1024 * 1024, lineEnds: 20 };

/** Takes enough of the text for some rows, even where they are long. */
export async function readOpening(pieces: AsyncIterable<string>): Promise<Opening> {
  let text = "";
  let lineEnds = 0;
  for await (const piece of pieces) {
    text += piece;
    lineEnds += piece.match(/[\r\n]+/g)?.length ?? 0;
    const enough = lineEnds >= OPENING.lineEnds ? OPENING.least : OPENING.most;
    if (text.length >= enough) return { text, isWholeFile: false };
  }
  return { text, isWholeFile: true };
}

/** The first rows from `firstLine` on. A fault ends them: reading the whole file reports it. */
export function sampleRows(opening: Opening, dialect: Dialect, firstLine: number): Sample {
  const scanner = new Scanner(dialect);
  scanner.push(opening.text);
  if (opening.isWholeFile) scanner.finish();

  const rows: SampleRow[] = [];
  try {
    while (rows.length < SAMPLE_ROWS && scanner.next()) {
      const { line, count, width } = scanner;
      if (line < firstLine || (count === 0 && !rows.at(-1)?.cells.length)) continue;
      rows.push({ line, width, cells: Array.from({ length: count }, (_, at) => scanner.cell(at)) });
    }
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return { rows, faults: scanner.strayQuotes.count + 1 };
  }
  return { rows, faults: scanner.strayQuotes.count };
}
