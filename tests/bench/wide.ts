import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { generatedCsv, kinds } from "../support/million.ts";
import { Random } from "../support/random.ts";

const GENERATED_COLUMNS = 10;
/** A prime, and so many that no block of rows has the same answers twice. */
const ANSWER_SETS = 1_009;
const ROWS_PER_PIECE = 200;

/** The generated table, widened like a survey: scores below 100, and a word in every tenth column. */
export function wideCsv(rowCount: number, columnCount: number): Readable {
  const random = new Random(1);
  const extra = Array.from({ length: columnCount - GENERATED_COLUMNS }, (_, index) => index);
  const answer = (index: number) => (index % 10 === 0 ? random.pick(kinds) : random.between(0, 99));
  const answerSets = Array.from({ length: ANSWER_SETS }, () => extra.map(answer).join());

  async function* pieces() {
    const [header, ...lines] = (await text(generatedCsv(rowCount))).trimEnd().split("\n");
    yield Buffer.from(`${header},${extra.map((index) => `answer_${index}`).join()}\n`);
    for (let first = 0; first < rowCount; first += ROWS_PER_PIECE) {
      const rows = lines
        .slice(first, first + ROWS_PER_PIECE)
        .map((line, index) => `${line},${answerSets[(first + index) % ANSWER_SETS]}\n`);
      yield Buffer.from(rows.join(""));
    }
  }
  return Readable.from(pieces(), { objectMode: false });
}
