import "../../views/without-eval.ts";
import { reportDefinitionSchema, type ReportDefinition } from "#shared/api/reports/definition.ts";
import type { Fault } from "../preview.svelte.ts";
import { withValue, type Path } from "./paths.ts";

export type Reading = { definition: ReportDefinition } | { fault: Fault };

/**
 * Reads JSON as a definition, or as the part at `path` of one. It brings in the schemas, so import
 * it on demand.
 */
export function readDefinition(json: string, whole?: ReportDefinition, path: Path = []): Reading {
  let candidate: unknown;
  try {
    // Editors on Windows may start a file with a byte order mark.
    candidate = withValue(whole, path, JSON.parse(json.replace(/^\uFEFF/, "")));
  } catch (error) {
    return { fault: { detail: `This is not JSON. ${(error as SyntaxError).message}` } };
  }
  const [issue] = reportDefinitionSchema.safeParse(candidate).error?.issues ?? [];
  if (!issue) return { definition: candidate as ReportDefinition };
  const place = issue.path.join(".");
  return { fault: { detail: place ? `${place}: ${issue.message}` : issue.message, path: place } };
}
