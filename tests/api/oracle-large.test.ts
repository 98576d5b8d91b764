// A sheet of three row groups against DuckDB. ORACLE_RUNS and ORACLE_SEED apply here too.
import { inject, onTestFinished, test } from "vitest";
import type { Cells } from "./oracle/cells.ts";
import { checkCells, checkGroups, checkPages, type DuckRun } from "./oracle/duck-checks.ts";
import { DuckSheet } from "./oracle/duck-sheet.ts";
import { Random, seeds } from "../support/random.ts";
import { RemoteSheet } from "./oracle/remote-sheet.ts";
import { csvOf, fileColumns, randomCells, randomFileRows } from "./oracle/samples.ts";

const FILE_ROWS = 141_000;
const GROUP_ROWS = 65_536;
/** Just over the 5% that call for a new base. */
const MANY_EDITS = 7_200;
const QUERIES_PER_STAGE = 3;

/** Numbered remarks differ from group to group, and an edit's is most often in none of them. */
function withNumberedRemark(random: Random, cells: Cells): Cells {
  return cells.remark ? { ...cells, remark: `${cells.remark} ${random.between(0, 999)}` } : cells;
}

async function edit({ random, duck, remote }: DuckRun, count: number): Promise<void> {
  const ids = (await duck.query("SELECT _id FROM typed ORDER BY _id")).flat() as number[];
  const chosen = new Set([ids[GROUP_ROWS - 1]!, ids[GROUP_ROWS]!, ids.at(-1)!]);
  while (chosen.size < count) chosen.add(random.pick(ids));
  const cellsOf = (columns: number) =>
    withNumberedRemark(random, randomCells(random, random.sample(fileColumns, columns)));

  const updated = [...chosen];
  const deleted = updated.splice(-count / 10);
  const update = new Map(updated.map((id) => [id, cellsOf(2)]));
  const insert = random.several(20, 40, () => cellsOf(8));
  const patches = [...update].map(([_id, cells]) => ({ _id, ...cells }));
  const body = { insert, update: patches, delete: deleted };
  const { inserted } = (await remote.write("POST", "/changes", { body })) as { inserted: number[] };
  const numbered = new Map(inserted.map((id, index) => [id, insert[index]!]));
  await duck.change({ insert: numbered, update, delete: deleted });
}

async function compare(run: DuckRun): Promise<void> {
  for (let query = 0; query < QUERIES_PER_STAGE; query++) {
    await checkPages(run);
    await checkGroups(run);
  }
  await checkCells(run, GROUP_ROWS - 500);
  await checkCells(run, FILE_ROWS - 500);
}

test.each(seeds(1))(
  "Cartable and DuckDB agree before edits, after them and on a new base (seed %i)",
  async (seed) => {
    const random = new Random(seed);
    const rows = randomFileRows(random, FILE_ROWS);
    const csv = csvOf(rows.map((cells) => withNumberedRemark(random, cells)));
    const [remote, duck] = await Promise.all([
      RemoteSheet.import(inject("cartable"), csv),
      DuckSheet.import(csv),
    ]);
    onTestFinished(() => duck.close());
    const run = { random, remote, duck };

    await compare(run);
    await edit(run, 1_000);
    await compare(run);
    await remote.storage.expectNewBase(() => edit(run, MANY_EDITS));
    await compare(run);
    await edit(run, 100);
    await compare(run);
  },
);
