<script lang="ts">
  import type { ColumnFormat, Sheet } from "#shared/api/sheets.ts";
  import type { FigureDefinition, MeasureFigure } from "#shared/api/views/dashboard.ts";
  import type { SummaryMeasure } from "#shared/grid-limits.ts";
  import { measureNames, measuresFor } from "#shared/values/measures.ts";
  import { listNames } from "#client/names.ts";
  import { versionKey } from "../../detail/workbook-parts.ts";
  import FilterField from "../../filters/FilterField.svelte";
  import FieldRow from "../../settings/FieldRow.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import { namedOptions } from "../../settings/named-options.ts";
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import Failure from "../../ui/Failure.svelte";
  import { latest } from "../../ui/latest.svelte.ts";
  import type { ChangeKind, SettingsProps } from "../../views/view-props.ts";
  import FigureFormat from "./FigureFormat.svelte";
  import SheetSettings from "./SheetSettings.svelte";

  let { api, workbook, definition, onchange }: SettingsProps<FigureDefinition> = $props();

  const names = latest(
    () => versionKey(workbook),
    (signal) => listNames(api, workbook.id, { signal }),
  );

  const set = (next: FigureDefinition) => onchange(next, "step");

  function measure(figure: MeasureFigure, { columns }: Sheet, id: string | undefined) {
    const column = columns.find((each) => each.id === id);
    set({ ...figure, measure: column && { of: measuresFor(column)[0]!, column: column.id } });
  }
</script>

<SettingGroup title="Figure">
  {#if names.failure}<Failure text={names.failure} onretry={names.retry} />{/if}
  {#if names.value?.length || "name" in definition}
    <SelectField
      label="Shows"
      none="A measure of a sheet"
      options={names.value?.map(({ id, text }) => [id, `The value of ${text}`]) ?? []}
      value={"name" in definition ? definition.name : undefined}
      onchange={(name?: string) => set(name ? { name } : { sheet: workbook.sheets[0]?.id ?? "" })}
    />
  {/if}

  {#if "name" in definition}
    {const figure = $derived(definition)}
    <FigureFormat
      format={figure.format}
      onchange={(format: ColumnFormat) => set({ ...figure, format })}
    />
  {:else}
    {const figure = $derived(definition)}
    <SheetSettings {api} {workbook} definition={figure} onsheet={(sheet: string) => set({ sheet })}>
      {#snippet children(sheet: Sheet)}
        {const column = $derived(sheet.columns.find(({ id }) => id === figure.measure?.column))}
        <FieldRow>
          <SelectField
            label="Column"
            none="None: count the rows"
            options={namedOptions(sheet.columns)}
            value={column?.id}
            onchange={(id?: string) => measure(figure, sheet, id)}
          />
          {#if column}
            <SelectField
              label="Measure"
              options={measuresFor(column).map((of) => [of, measureNames[of]])}
              value={figure.measure?.of}
              onchange={(of?: SummaryMeasure) =>
                set({ ...figure, measure: { of: of!, column: column.id } })}
            />
          {/if}
        </FieldRow>
        <FilterField
          {api}
          workbook={workbook.id}
          {sheet}
          filter={figure.filter}
          onchange={(filter: string | undefined, kind: ChangeKind) =>
            onchange({ ...figure, filter }, kind)}
        />
      {/snippet}
    </SheetSettings>
  {/if}
</SettingGroup>
