<!-- @component Edits a chart's definition. -->
<script lang="ts">
  import type { ChartDefinition } from "#shared/api/views/chart.ts";
  import FilterField from "../filters/FilterField.svelte";
  import SelectField from "../settings/SelectField.svelte";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import type { SettingsProps } from "../views/view-props.ts";
  import AxisSettings from "./settings/AxisSettings.svelte";
  import { changeType } from "./settings/change-type.ts";
  import GroupSettings from "./settings/GroupSettings.svelte";
  import PointSettings from "./settings/PointSettings.svelte";
  import Section from "./settings/Section.svelte";
  import TextField from "./settings/TextField.svelte";
  import TypePicker from "./settings/TypePicker.svelte";
  import { suggestChart } from "./suggest.ts";
  import { chartTypeOf } from "./types/index.ts";

  let { api, workbook, definition, onchange }: SettingsProps<ChartDefinition> = $props();

  const loaded = latest(
    () => [workbook.id, workbook.version, definition.sheet],
    () => api.sheet({ workbook: workbook.id, sheet: definition.sheet }),
  );
  const sheet = $derived(loaded.value?.id === definition.sheet ? loaded.value : undefined);

  const change = (members: Partial<ChartDefinition>) =>
    onchange({ ...definition, ...members }, "step");

  /** The sheet that the chart is about to move to. */
  let nextSheet = $state<string>();
  const moving = latest(
    () => nextSheet,
    async (signal) => {
      const suggested = await suggestChart(api, workbook, nextSheet!);
      if (signal.aborted) return;
      nextSheet = undefined;
      onchange({ ...suggested, title: definition.title }, "step");
    },
  );
</script>

<div class="settings">
  {#if loaded.isLoading || moving.isLoading}<LoadingBar label="Loading the columns" />{/if}
  {#if workbook.sheets.length > 1}
    <SelectField
      label="Sheet"
      options={workbook.sheets.map(({ id, name }) => [id, name])}
      value={nextSheet ?? definition.sheet}
      onchange={(id) => (nextSheet = id === definition.sheet ? undefined : id)}
    />
  {/if}
  {#each [loaded, moving] as { failure, retry }, index (index)}
    {#if failure}<Failure text={failure} onretry={retry} />{/if}
  {/each}
  {#if sheet}
    <TypePicker
      value={definition.type ?? "column"}
      onchange={(type) => onchange(changeType(definition, type, sheet), "step")}
    />
    <TextField
      label="Title"
      placeholder="None"
      value={definition.title}
      onchange={(title) => change({ title })}
    />
    {#if chartTypeOf(definition).shows === "points"}
      <PointSettings {sheet} {definition} {change} />
    {:else}
      <GroupSettings {sheet} {definition} {change} />
    {/if}
    <AxisSettings {sheet} {definition} {change} />
    <Section title="Rows">
      <FilterField
        {api}
        {sheet}
        workbook={workbook.id}
        filter={definition.filter}
        onchange={(filter, kind) => onchange({ ...definition, filter }, kind)}
      />
    </Section>
  {/if}
</div>

<style>
  .settings {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
  }
</style>
