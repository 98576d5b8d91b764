import type { OutputOptions } from "#shared/api/reports/output.ts";
import type { ReportFormat } from "#shared/api/reports/requests.ts";
import { Problem } from "#shared/problem.ts";

const PDF_ONLY = [
  ["security", "passwords or permissions"],
  ["viewer", "viewer preferences"],
  ["print", "print preferences"],
] as const;

export const isSet = (member: object | undefined): boolean =>
  Object.values(member ?? {}).some((value) => value !== undefined);

/** Refuses what the format cannot do. Cheap, so that it can come before any work. */
export function checkOutput(format: ReportFormat, options: OutputOptions): void {
  if (format === "pdf") return;
  for (const [member, feature] of PDF_ONLY) {
    if (!isSet(options[member])) continue;
    throw new Problem(
      422,
      "not-possible-in-xps",
      `An XPS report cannot have ${feature}. Ask for a PDF, or take "${member}" out of the definition.`,
      { path: member },
    );
  }
}
