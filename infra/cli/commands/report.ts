import { existsSync, readFileSync } from "node:fs";
import type { ReportDefinition, WaitOptions } from "#client/index.ts";
import { defineCommand, pairs, parseJson } from "../command.ts";
import { UsageError } from "../failures.ts";
import { note } from "../output.ts";
import { formatOfPath, outputFlag, save } from "../save.ts";
import { idAmong, openWorkbook } from "../site.ts";

const formats = ["pdf", "xps"] as const;

/** The server checks it, and names the place of any fault. */
function readDefinition(path: string): ReportDefinition {
  if (!existsSync(path)) throw new UsageError(`There is no file ${path}.`);
  return parseJson(readFileSync(path, "utf8"), path) as ReportDefinition;
}

export const report = defineCommand(
  {
    name: "report",
    summary: "Print a saved view, or a report definition, to PDF or XPS",
    operands: ["WORKBOOK", "VIEW|FILE.json"],
    details: ["A view is named by its id or its name, and may be of any kind."],
    flags: {
      format: {
        value: "FORMAT",
        choices: formats,
        help: "By default the ending of --output, or pdf",
      },
      output: outputFlag,
      param: {
        value: "NAME=VALUE",
        repeats: true,
        help: "A parameter of the report; may be repeated",
      },
      culture: { value: "CULTURE", help: "For numbers and dates, such as de-DE" },
      "time-zone": { value: "ZONE", help: "Such as Europe/Berlin" },
      paper: {
        value: "SIZE",
        choices: ["A3", "A4", "A5", "Letter", "Legal"],
        help: "For a view that is no report",
      },
      orientation: {
        value: "WAY",
        choices: ["portrait", "landscape"],
        help: "For a view that is no report",
      },
    },
    examples: ["Sales monthly --param region=North", "Sales invoice.json --output invoice.pdf"],
  },
  async ([wanted, source], flags) => {
    const { culture, paper, orientation, "time-zone": timeZone } = flags;
    const format = flags.format ?? formatOfPath(flags.output, formats);
    const parameters = pairs("--param", flags.param);
    // The API takes a blank for the default, which an unset shell variable must not quietly mean.
    const blank = Object.keys(parameters).find((name) => parameters[name] === "");
    if (blank) throw new UsageError(`--param ${blank} is empty. Leave it out to get its default.`);
    const definition = /\.json$/i.test(source) ? readDefinition(source) : undefined;

    const request = async (waiting: WaitOptions) => {
      const { workbook, client } = await openWorkbook(wanted);
      const options = { format, parameters, culture, timeZone, paper, orientation, ...waiting };
      return definition === undefined
        ? client.views.render(idAmong(workbook.views, source), options)
        : client.report(definition, options);
    };
    const made = await save(flags, request, ({ pages, warnings }) => ({ pages, warnings }));
    if (!flags.json) for (const { detail } of made.warnings) note(`warning: ${detail}`);
  },
);
