import { randomChecks, standingChecks } from "./checks.ts";
import { addColumn, removeColumn, renameColumn, retypeColumn } from "./column-commands.ts";
import { restore, undo } from "./history-commands.ts";
import { Model } from "./model.ts";
import { Random } from "../../support/random.ts";
import { RemoteSheet, type Site } from "./remote-sheet.ts";
import * as rows from "./row-commands.ts";
import type { Run, Step } from "./run.ts";
import { csvOf, fileColumns, randomFileRows } from "./samples.ts";

/** More than one block of rows. */
const FILE_ROWS = 300;

const weights: [Step, number][] = [
  [rows.insertRow, 2],
  [rows.updateRow, 4],
  [rows.probeRevision, 2],
  [rows.deleteRow, 2],
  [rows.smallBatch, 3],
  [rows.startCompaction, 2],
  [addColumn, 1],
  [renameColumn, 1],
  [retypeColumn, 2],
  [removeColumn, 1],
  [undo, 6],
  [restore, 1],
];
const commands = weights.flatMap(([command, weight]) => Array<Step>(weight).fill(command));

async function check(run: Run): Promise<void> {
  for (const step of [...standingChecks, ...run.random.sample(randomChecks, 2)]) await step(run);
}

/** Imports a file, then gives every command about its share of turns, with checks after each. */
export async function play(site: Site, seed: number, rounds: number): Promise<void> {
  const random = new Random(seed);
  const fileRows = randomFileRows(random, FILE_ROWS);
  const remote = await RemoteSheet.import(site, csvOf(fileRows));
  const { version } = await remote.read<{ version: number }>("");
  const run: Run = { random, remote, model: new Model(fileColumns, fileRows, version) };

  try {
    await check(run);
    for (let round = 0; round < rounds; round++) {
      const shuffled = random.sample(commands, commands.length);
      const turns = shuffled.toSpliced(random.between(5, 15), 0, rows.moveToNewBase);
      for (const command of turns) {
        await command(run);
        await check(run);
      }
    }
  } catch (cause) {
    const replay = `Repeat it with ORACLE_SEED=${Math.abs(seed)} ORACLE_RUNS=1.`;
    throw new Error([`The run failed. ${replay} Its writes:`, ...remote.writes].join("\n"), {
      cause,
    });
  }
}
