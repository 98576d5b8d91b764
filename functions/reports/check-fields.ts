import type { ViewContent } from "#shared/api/views/kinds.ts";
import type { Path } from "#shared/api/views/references.ts";
import { Problem } from "#shared/problem.ts";
import { parseFields } from "#shared/reports/fields.ts";
import { TemplateError } from "#shared/templates/parse.ts";

/** Members in which `${` is plain text, or a syntax of their own. */
const FIELDLESS = new Set([
  "definition",
  "filter",
  "format",
  "q",
  "region",
  "scopes",
  "selection",
  "view",
]);

function checkValue(value: unknown, place: Path): void {
  if (typeof value === "object" && value !== null) {
    for (const [key, member] of Object.entries(value)) {
      if (!FIELDLESS.has(key)) checkValue(member, [...place, key]);
    }
    const { kind, definition } = value as { kind?: string; definition?: { title?: string } };
    if (kind === "chart") {
      checkValue(definition?.title, [...place, "definition", "title"]);
    }
  } else if (typeof value === "string" && value.includes("${")) {
    try {
      parseFields(value);
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      const path = place.join(".");
      throw new Problem(422, "malformed-field", `${path}: ${error.message}`, { path });
    }
  }
}

/** Refuses to save a report with a field that cannot be read, which a schedule would only meet later. */
export function checkFields(view: ViewContent): void {
  if (view.kind !== "report") return;
  const { sections, properties } = view.definition;
  checkValue({ sections, properties }, ["definition"]);
}
