import type { ImportChoices } from "#client/index.ts";
import { defineCommand, pairs, parseJson } from "../command.ts";
import { importLines } from "../import-report.ts";
import { answer } from "../output.ts";
import { send, transferFlags } from "../send.ts";
import { connect, openWorkbook } from "../site.ts";

export const upload = defineCommand(
  {
    name: "upload",
    summary: "Import a file, and print the import report",
    operands: ["FILE"],
    details: ["If it is interrupted, the same command goes on where it stopped."],
    flags: {
      workbook: {
        short: "w",
        value: "WORKBOOK",
        help: "Its id or name (default: a new, private one)",
      },
      sheet: {
        value: "SHEET",
        help: "The sheet to refresh or create (default: named after the file)",
      },
      mode: {
        value: "MODE",
        choices: ["replace", "append", "merge"],
        help: "By default the sheet's last",
      },
      key: { value: "COLUMN", help: "The column that identifies a row" },
      choices: { value: "JSON", help: 'How to read the file, such as {"dateOrder":"day-first"}' },
      field: {
        value: "NAME=VALUE",
        repeats: true,
        help: "Handed to the site's hooks; may be repeated",
      },
      preview: { help: "Show what would change, and leave the import waiting for approval" },
      ...transferFlags,
    },
    examples: ["orders.xlsx", "orders.csv --workbook Sales --mode merge --key order_no"],
  },
  async ([path], flags) => {
    const { sheet, mode, key, preview } = flags;
    // The server checks them.
    const choices = flags.choices && (parseJson(flags.choices, "--choices") as ImportChoices);
    const fields = pairs("--field", flags.field);
    const cartable = await connect();
    const workbook = flags.workbook && (await openWorkbook(flags.workbook, cartable)).workbook.id;
    const options = { workbook, sheet, mode, key, preview, fields, ...(choices && { choices }) };

    const status = await send(path, flags, options, (file, transfer) =>
      cartable.upload(file, { ...options, ...transfer }),
    );
    await answer(flags.json, status, importLines(status));
  },
);
