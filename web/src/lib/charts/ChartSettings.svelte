<!-- @component Edits a chart's definition. -->
<script lang="ts">
  import type { ChartDefinition, ChartTypeName } from "#shared/api/views/chart.ts";
  import { chartTypeOf } from "#shared/charts/types/index.ts";
  import FilterField from "../filters/FilterField.svelte";
  import SelectField from "../settings/SelectField.svelte";
  import SettingGroup from "../settings/SettingGroup.svelte";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import type { ChangeKind, SettingsProps } from "../views/view-props.ts";
  import AxisSettings from "./settings/AxisSettings.svelte";
  import { changeType } from "./settings/change-type.ts";
  import GroupSettings from "./settings/GroupSettings.svelte";
  import PointSettings from "./settings/PointSettings.svelte";
  import TextField from "./settings/TextField.svelte";
  import TypePicker from "./settings/TypePicker.svelte";
  import { suggestChart } from "./suggest.ts";
  import { withFittingZoom } from "./zooming.ts";

  let { api, workbook, definition, onchange }: SettingsProps<ChartDefinition> = $props();

  const loaded = latest(
    () => [workbook.id, workbook.version, definition.sheet],
    () => api.sheet({ workbook: workbook.id, sheet: definition.sheet }),
  );
  const sheet = $derived(loaded.value?.id === definition.sheet ? loaded.value : undefined);

  const replace = (next: ChartDefinition) => onchange(withFittingZoom(next, definition), "step");
  const change = (members: Partial<ChartDefinition>) => replace({ ...definition, ...members });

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

{#if loaded.isLoading || moving.isLoading}<LoadingBar label="Loading the columns" />{/if}
<SettingGroup title="Chart">
  {#if workbook.sheets.length > 1}
    <SelectField
      label="Sheet"
      options={workbook.sheets.map(({ id, name }) => [id, name])}
      value={nextSheet ?? definition.sheet}
      onchange={(id?: string) => (nextSheet = id === definition.sheet ? undefined : id)}
    />
  {/if}
  {#each [loaded, moving] as { failure, retry }, index (index)}
    {#if failure}<Failure text={failure} onretry={retry} />{/if}
  {/each}
  {#if sheet}
    <TypePicker
      value={definition.type ?? "column"}
      onchange={(type: ChartTypeName) => replace(changeType(definition, type, sheet))}
    />
    <TextField
      label="Title"
      placeholder="None"
      value={definition.title}
      onchange={(title?: string) => change({ title })}
    />
  {/if}
</SettingGroup>
{#if sheet}
  {#if chartTypeOf(definition).shows === "points"}
    <PointSettings {sheet} {definition} {change} />
  {:else}
    <GroupSettings {sheet} {definition} {change} />
  {/if}
  <AxisSettings {sheet} {definition} {change} />
  <SettingGroup title="Rows">
    <FilterField
      {api}
      {sheet}
      workbook={workbook.id}
      filter={definition.filter}
      onchange={(filter: string | undefined, kind: ChangeKind) =>
        onchange({ ...definition, filter }, kind)}
    />
  </SettingGroup>
{/if}
