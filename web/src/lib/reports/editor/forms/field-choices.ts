import { listNames } from "#client/names.ts";
import { partsOf } from "../../../detail/workbook-parts.ts";
import { labelOf } from "../../parameter-values.ts";
import type { Editor } from "../editor.svelte.ts";
import { repeatsAround } from "../outline.ts";
import type { Path } from "../paths.ts";

export type FieldChoice = [label: string, field: string];

const ON_EVERY_PAGE = ["header", "footer", "watermark", "stamp", "pageNumbers"];

const pageFields: FieldChoice[] = [
  ["Page number", "{page}"],
  ["Number of pages", "{pages}"],
  ["Page in its section", "{sectionPage}"],
  ["Pages of its section", "{sectionPages}"],
  ["Heading on the page", "{heading}"],
];

/** The fields that a text at this place can hold, in groups. */
export async function fieldsAt(editor: Editor, path: Path): Promise<FieldChoice[][]> {
  const { api, workbook, definition } = editor;
  const repeats = repeatsAround(editor.rows, path);
  const columns = repeats.map(async ({ sheet: id, as }, depth) => {
    const row = as ?? (depth === repeats.length - 1 ? "item" : undefined);
    if (!row) return [];
    const sheet = await partsOf(api, workbook).sheet(id);
    return sheet.columns.map(({ id, name }): FieldChoice => [
      `${sheet.name}: ${name}`,
      `\${${row}.${id}}`,
    ]);
  });
  const parameters = (definition.parameters ?? []).map((one): FieldChoice => [
    `Parameter: ${labelOf(one)}`,
    `\${param.${one.name}}`,
  ]);
  const names = await listNames(api, workbook.id);

  return [
    ...(await Promise.all(columns)).reverse(),
    ON_EVERY_PAGE.includes(String(path[2])) ? pageFields : [],
    [["Today", "${today}"], ...parameters],
    names.map(({ name }) => [`Name: ${name}`, `\${=${name}}`]),
  ];
}
