import type { ExportFormat } from "#client/index.ts";
import { defineCommand } from "../command.ts";
import { formatOfPath, outputFlag, save } from "../save.ts";
import { queryOf, selectionFlags } from "../selection-flags.ts";
import { openWorkbook, sheetId } from "../site.ts";

const formats = [
  "csv",
  "xlsx",
  "json",
  "ndjson",
  "geojson",
  "xml",
  "pdf",
  "xps",
] as const satisfies ExportFormat[];

export const exportCommand = defineCommand(
  {
    name: "export",
    summary: "Save a sheet's rows, or a whole workbook, as a file",
    operands: ["WORKBOOK", "[SHEET]"],
    details: [
      "The format follows the ending of --output. Failing that, it is csv for a sheet.",
      "Without a sheet it is xlsx, which then holds every sheet, with formulas and names.",
    ],
    flags: {
      format: { value: "FORMAT", choices: formats, help: "See above for the default" },
      output: outputFlag,
      ...selectionFlags,
      bom: { help: "Start a CSV file with the mark that Excel needs" },
    },
    examples: ["Sales", `Sales orders --filter "price gt 100" --output large.geojson`],
  },
  async ([wanted, sheet], flags) => {
    const query = queryOf(flags);
    const isWhole = sheet === undefined && Object.values(query).every((part) => part === undefined);
    const format =
      flags.format ?? formatOfPath(flags.output, formats) ?? (isWhole ? "xlsx" : "csv");
    await save(flags, async (options) => {
      const { workbook, client } = await openWorkbook(wanted);
      if (isWhole && format === "xlsx") return client.export(format, options);
      return client
        .sheet(sheetId(workbook, sheet))
        .export(format, { ...query, bom: flags.bom, ...options });
    });
  },
);
