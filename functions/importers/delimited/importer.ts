import { plural } from "#shared/wording.ts";
import type { Cell } from "#shared/values/cell.ts";
import { RowConverter } from "../columns/converter.ts";
import { planTable, plannedColumns, type TablePlan } from "../columns/plan.ts";
import { TableProfile } from "../columns/profile.ts";
import { identifyFile } from "../file-kinds.ts";
import {
  noGuidance,
  type Guidance,
  type ImportedTable,
  type Importer,
  type SourceFile,
} from "../importer.ts";
import { BodySurvey, isDataRow } from "../layout/body.ts";
import { findHeader, type Header } from "../layout/header.ts";
import { withPeek, type PeekedStream } from "../peek.ts";
import { ReportBuilder } from "../report.ts";
import { chosenEncoding } from "../text/chosen.ts";
import { guessEncoding } from "../text/code-pages.ts";
import { NotUtf8, decode } from "../text/decode.ts";
import { detectUnicode, type Encoding } from "../text/unicode.ts";
import { emptyFile } from "../unreadable.ts";
import { detectDialect } from "./dialect.ts";
import { readOpening, sampleRows } from "./sample.ts";
import { Scanner, type Dialect } from "./scanner.ts";

/** Everything that the first pass decides. The second pass needs nothing else. */
interface Decisions {
  encoding: Encoding;
  dialect: Dialect;
  header: Header;
  /** Where the notes below the table start. */
  endLine: number;
  plan: TablePlan;
}

/** Enough for the first rows, even where they are long. */
const OPENING_BYTES = 2 * 1024 * 1024;
const BATCH_CELLS = 50_000;

/** CSV, TSV and their kin. */
export const delimitedImporter: Importer = {
  format: "csv",
  recognises: (head, filename) => identifyFile(head, filename) === undefined,

  async inspect(file, guide) {
    const guidance = guide?.() ?? noGuidance;
    const { choices, hints } = guidance;
    const inspectWith = (known?: Encoding) =>
      withPeek(file.stream(), OPENING_BYTES, async (stream) => [
        await inspectAs(file, stream, known ?? detectUnicode(stream.head), guidance),
      ]);
    try {
      return await inspectWith(choices.encoding ? chosenEncoding(choices.encoding) : undefined);
    } catch (error) {
      if (!(error instanceof NotUtf8)) throw error;
      return inspectWith(await guessEncoding(file.stream(), hints.encoding));
    }
  },
};

/** Feeds text to the scanner, and yields it whenever there may be rows to take from it. */
async function* feed(scanner: Scanner, pieces: AsyncIterable<string>): AsyncGenerator<Scanner> {
  for await (const piece of pieces) {
    scanner.push(piece);
    yield scanner;
  }
  scanner.finish();
  yield scanner;
}

async function inspectAs(
  file: SourceFile,
  stream: PeekedStream,
  encoding: Encoding,
  guidance: Guidance,
): Promise<ImportedTable> {
  const report = new ReportBuilder();
  reportEncoding(encoding, report);

  const opening = await readOpening(stream, encoding);
  const { dialect, firstLine } = detectDialect(opening, guidance, report);
  const sample = sampleRows(opening, dialect, firstLine, guidance.choices.headerLine);
  const found = findHeader(sample.rows, guidance, report);
  // With no row in the opening, reading on finds the fault, the rows, or that there are none.
  const header = found ?? { names: [], width: 1, line: 0, dataLine: firstLine };

  const profile = new TableProfile(header.names);
  const body = new BodySurvey(header, report, (row) => profile.add(row));
  const scanner = new Scanner(dialect);
  for await (const rows of feed(scanner, decode(stream.chunks, encoding))) {
    while (rows.next()) body.add(rows);
  }
  const endLine = body.finish();
  reportRepairs(scanner, report);

  const traits = {
    // Spreadsheets save with semicolons where the comma is the decimal mark.
    continental: dialect.separator === ";",
    quotesMarkText: profile.hasBareCells,
    formulaGuards: true,
  };
  const plan = await planTable(profile, traits, guidance, report);
  if (plan.columns.length === 0) throw emptyFile(file.name);
  return openTable(file, { encoding, dialect, header, endLine, plan }, report);
}

function openTable(file: SourceFile, decisions: Decisions, report: ReportBuilder): ImportedTable {
  const { encoding, dialect, header, endLine, plan } = decisions;
  let converter = new RowConverter(plan);
  return {
    columns: plannedColumns(plan),
    geometry: plan.geometry,
    decided: {
      encoding: encoding.name,
      ...(dialect.separator !== null && { separator: dialect.separator }),
      headerLine: header.line,
      ...plan.decided,
    },
    report: () => report.build(converter.findings()),

    async *rows() {
      const pass = (converter = new RowConverter(plan));
      for await (const scanner of feed(new Scanner(dialect), decode(file.stream(), encoding))) {
        let batch: Cell[][] = [];
        while (scanner.next()) {
          if (isDataRow(scanner, header, endLine)) batch.push(pass.convert(scanner));
          if (batch.length * plan.columns.length >= BATCH_CELLS) {
            yield batch;
            batch = [];
          }
        }
        if (batch.length > 0) yield batch;
      }
    },
  };
}

function reportEncoding(
  { name, reason, guessed, fallback }: Encoding,
  report: ReportBuilder,
): void {
  report.decide("encoding", name, reason);
  if (!guessed) return;
  report.warn(
    fallback ? "mixed-encoding" : "encoding-guessed",
    `The file is not ${fallback ? "all " : ""}UTF-8, and ${fallback ?? name} is a guess. ` +
      "If accents or other letters look wrong, choose the encoding.",
  );
}

function reportRepairs({ trimmedCells, strayQuotes }: Scanner, report: ReportBuilder): void {
  if (trimmedCells > 0) {
    const value = `trimmed from ${plural(trimmedCells, "cell")}`;
    report.decide("spaces", value, "Spaces around a cell are padding unless they are in quotes.");
  }
  if (strayQuotes.count > 0) {
    report.warn(
      "stray-quotes",
      `A quote that is not doubled stands inside ${plural(strayQuotes.count, "quoted cell")}, ` +
        `first at line ${strayQuotes.firstLine}. It was kept as text. Check that row's columns.`,
    );
  }
}
