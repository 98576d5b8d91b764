import { defineCommand } from "../command.ts";
import { importLines } from "../import-report.ts";
import { answer } from "../output.ts";
import { outputFlag, save } from "../save.ts";
import { send, transferFlags } from "../send.ts";
import { connect, openWorkbook } from "../site.ts";

export const backup = defineCommand(
  {
    name: "backup",
    summary: "Save a whole workbook as one archive",
    operands: ["WORKBOOK"],
    details: ["It needs the role owner, and holds what is private too. History is left out."],
    flags: { output: outputFlag },
    examples: ["Sales --output sales.cartable"],
  },
  async ([wanted], flags) => {
    await save(flags, async (options) => (await openWorkbook(wanted)).client.backup(options));
  },
);

export const restore = defineCommand(
  {
    name: "restore",
    summary: "Make a new, private workbook of a backup",
    operands: ["FILE"],
    details: ["If it is interrupted, the same command goes on where it stopped."],
    flags: transferFlags,
    examples: ["sales.cartable"],
  },
  async ([path], flags) => {
    const cartable = await connect();
    const status = await send(path, flags, "restore", (file, options) =>
      cartable.restore(file, options),
    );
    await answer(flags.json, status, importLines(status));
  },
);
