<!-- @component A data table's columns, with their titles, formats and totals, and its groups. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import type { DataColumn } from "#shared/api/reports/data.ts";
  import type { ReportElement } from "#shared/api/reports/elements.ts";
  import type { Column, Sheet } from "#shared/api/sheets.ts";
  import { gridLimits } from "#shared/grid-limits.ts";
  import { isPrintable } from "#shared/reports/templates/page.ts";
  import { measureNames, measuresFor } from "#shared/values/measures.ts";
  import { isTimeType } from "#shared/values/scalars.ts";
  import { columnOf } from "../../../detail/row-title.ts";
  import FieldRow from "../../../settings/FieldRow.svelte";
  import { namedOptions } from "../../../settings/named-options.ts";
  import SelectField from "../../../settings/SelectField.svelte";
  import SettingGroup from "../../../settings/SettingGroup.svelte";
  import Menu from "../../../ui/Menu.svelte";
  import { useEditor } from "../editor.svelte.ts";
  import { parsePath, valueAt, withSetting, type Path } from "../paths.ts";
  import { alignments } from "./block-forms.ts";
  import Controls from "./Controls.svelte";
  import { length, select, text, type Form } from "./controls.ts";
  import Entries from "./Entries.svelte";

  interface Props {
    base: Path;
    table: Extract<ReportElement, { kind: "dataTable" }>;
    sheet: Sheet;
  }

  const periods = { day: "Day", month: "Month", year: "Year" };

  let { base, table, sheet }: Props = $props();

  const editor = useEditor();
  const printable = $derived(sheet.columns.filter(isPrintable));
  const columns = $derived(
    (table.columns ?? printable.map(({ id }) => id)).map((one): DataColumn =>
      typeof one === "string" ? { column: one } : one,
    ),
  );
  const others = $derived(
    printable.filter(({ id }) => !columns.some(({ column }) => column === id)),
  );
  const groups = $derived(table.groupBy ?? []);

  /** A column with no settings is written as its id. */
  const setColumns = (next: DataColumn[]) =>
    editor.set(
      base,
      "columns",
      next.map((one) => (Object.keys(one).length > 1 ? one : one.column)),
    );

  const sourceOf = (entry: DataColumn, index: number) => ({
    at: (member: string) => valueAt(entry, parsePath(member)),
    set: (member: string, value: unknown) =>
      setColumns(columns.with(index, withSetting(entry, parsePath(member), value))),
  });

  function formOf(column: Column | undefined): Form {
    const totals = (column ? measuresFor(column) : []).map((of) => [of, measureNames[of]] as const);
    return [
      [text("title", "Title", column?.name), select("total", "Total", totals, "None")],
      [select("align", "Align", alignments, "Automatic"), length("width", "Width", "Measured")],
      text("format", "Format", "As in the grid, or such as #,##0.00"),
    ];
  }

  function setGroup(level: number, column: string | undefined) {
    const next = groups.toSpliced(level, 1, ...(column ? [{ column }] : []));
    editor.set(base, "groupBy", next.length > 0 ? next : undefined);
  }
</script>

<SettingGroup title="Columns">
  <Entries
    entries={columns}
    least={1}
    nameOf={({ column, title }: DataColumn) => title ?? columnOf(sheet, column)?.name ?? column}
    onchange={setColumns}
  >
    {#snippet children(entry: DataColumn, index: number)}
      <Controls
        base={[...base, "columns", index]}
        source={sourceOf(entry, index)}
        form={formOf(columnOf(sheet, entry.column))}
      />
    {/snippet}
  </Entries>
  {#if others.length > 0}
    <Menu
      label="Add a column"
      labelled
      icon={Plus}
      commands={others.map(({ id, name }) => ({
        label: name,
        icon: Plus,
        run: () => setColumns([...columns, { column: id }]),
      }))}
    />
  {/if}
</SettingGroup>

<SettingGroup title="Groups">
  {#each { length: Math.min(groups.length + 1, gridLimits.groupLevels) }, level}
    {const column = $derived(columnOf(sheet, groups[level]?.column))}
    <FieldRow>
      <SelectField
        label={level === 0 ? "Group by" : "Then by"}
        none="Nothing"
        options={namedOptions(printable)}
        value={column?.id}
        onchange={(id?: string) => setGroup(level, id)}
      />
      {#if column && isTimeType(column.type)}
        <Controls
          base={[...base, "groupBy", level]}
          form={[select("period", "Each", periods, "Value")]}
        />
      {/if}
    </FieldRow>
  {/each}
</SettingGroup>
