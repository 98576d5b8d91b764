<!-- @component Which rows a table or a repeat takes. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { ReportQuery } from "#shared/api/reports/data.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import { partsOf, versionKey } from "../../../detail/workbook-parts.ts";
  import FilterField from "../../../filters/FilterField.svelte";
  import { namedOptions, orderOptions } from "../../../settings/named-options.ts";
  import SelectField from "../../../settings/SelectField.svelte";
  import SettingGroup from "../../../settings/SettingGroup.svelte";
  import Failure from "../../../ui/Failure.svelte";
  import { latest } from "../../../ui/latest.svelte.ts";
  import { useEditor } from "../editor.svelte.ts";
  import { repeatsAround } from "../outline.ts";
  import type { Path } from "../paths.ts";
  import Controls from "./Controls.svelte";
  import { count, select, text } from "./controls.ts";

  interface Props {
    base: Path;
    query: ReportQuery;
    /** Further settings that need the sheet. */
    children?: Snippet<[Sheet]>;
  }

  /** What means nothing in another sheet. */
  const OF_THE_SHEET = ["filter", "q", "bbox", "sort", "link", "columns", "groupBy"];

  let { base, query, children }: Props = $props();

  const editor = useEditor();
  const { api, workbook } = $derived(editor);
  const loaded = latest(
    () => [versionKey(workbook), query.sheet],
    () => Promise.all([partsOf(api, workbook).sheet(query.sheet), partsOf(api, workbook).links()]),
  );
  const sheet = $derived(loaded.value?.[0].id === query.sheet ? loaded.value[0] : undefined);
  const links = $derived(loaded.value?.[1] ?? []);
  // A section's query is not inside its own repeat.
  const master = $derived(
    base.at(-1) === "repeat" ? undefined : repeatsAround(editor.rows, base).at(-1),
  );
  const linking = $derived(
    (sheet?.columns ?? []).filter(({ id }) => id === query.link || id === linkOf(query.sheet, id)),
  );
  const example = $derived(
    editor.definition.parameters?.some(({ type }) => type === "period")
      ? "date in @period"
      : "price gt @least",
  );

  const linkOf = (child: string, column?: string) =>
    links.find(
      ({ from, to }) =>
        from.sheet === child &&
        to.sheet === master?.sheet &&
        (column ?? from.column) === from.column,
    )?.from.column;

  function changeSheet(id: string) {
    const cleared = Object.fromEntries(OF_THE_SHEET.map((member) => [member, undefined]));
    editor.merge(base, { ...cleared, sheet: id, link: linkOf(id) });
  }
</script>

<SettingGroup title="Rows">
  <SelectField
    label="Sheet"
    options={namedOptions(workbook.sheets)}
    value={query.sheet}
    onchange={(id?: string) => changeSheet(id!)}
  />
  {#if loaded.failure}<Failure text={loaded.failure} onretry={loaded.retry} />{/if}
  {#if sheet}
    {#if linking.length > 0}
      {const form = $derived([
        select("link", "Linked to the repeat’s row by", namedOptions(linking), "Nothing: all rows"),
      ])}
      <Controls {base} {form} />
    {/if}
    <Controls
      {base}
      form={[
        [
          select("sort", "Order", orderOptions(sheet.columns, query.sort), "As in the sheet"),
          count("limit", "At most", [1], "All"),
        ],
        text("filter", "Filter", `Such as ${example}`),
      ]}
    />
    <!-- The menus ask the server for values, which knows no parameter or repeat there. -->
    {#if !query.filter?.includes("@")}
      <FilterField
        {api}
        {sheet}
        workbook={workbook.id}
        filter={query.filter}
        onchange={(filter?: string) => editor.set(base, "filter", filter)}
      />
    {/if}
  {/if}
</SettingGroup>
{#if sheet}{@render children?.(sheet)}{/if}
