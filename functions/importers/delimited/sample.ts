import { Problem } from "#shared/problem.ts";
import { SAMPLE_ROWS, type SampleRow } from "../layout/sample-row.ts";
import type { PeekedStream } from "../peek.ts";
import { decode } from "../text/decode.ts";
import type { Encoding } from "../text/unicode.ts";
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

export async function readOpening(stream: PeekedStream, encoding: Encoding): Promise<Opening> {
  // The head may end inside a character. Reading the whole file puts the encoding to proof.
  const lenient = { ...encoding, fallback: encoding.fallback ?? "latin1" };
  let text = "";
  for await (const piece of decode([stream.head], lenient)) text += piece;
  return { text, isWholeFile: stream.isWhole };
}

/** The first rows from `firstLine` on, and past `reach`. A fault ends them: reading the whole file reports it. */
export function sampleRows(
  opening: Opening,
  dialect: Dialect,
  firstLine: number,
  reach = 0,
): Sample {
  const scanner = new Scanner(dialect);
  scanner.push(opening.text);
  if (opening.isWholeFile) scanner.finish();

  const rows: SampleRow[] = [];
  try {
    while ((rows.length < SAMPLE_ROWS || scanner.line < reach) && scanner.next()) {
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
