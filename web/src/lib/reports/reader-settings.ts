import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { ReportSection } from "#shared/api/reports/section.ts";

const LETTER_COUNTRIES = ["US", "CA", "MX", "CL", "CO", "PH", "VE"];

export function usualPaper(): "A4" | "Letter" {
  const { region = "" } = new Intl.Locale(navigator.language);
  return LETTER_COUNTRIES.includes(region) ? "Letter" : "A4";
}

/** The report with numbers, dates and times as this browser shows them, on the usual paper here. */
export function forThisReader(definition: ReportDefinition): ReportDefinition {
  const { locale: culture, timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  const sections = definition.sections.map((section): ReportSection => ({
    ...section,
    paper: section.paper ?? usualPaper(),
  }));
  return { culture, timeZone, ...definition, sections };
}
