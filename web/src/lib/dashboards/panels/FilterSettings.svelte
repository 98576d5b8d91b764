<script lang="ts">
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { FilterDefinition } from "#shared/api/views/dashboard.ts";
  import SettingCheck from "../../settings/SettingCheck.svelte";
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import type { SettingsProps } from "../../views/view-props.ts";
  import SheetSettings from "./SheetSettings.svelte";

  let { api, workbook, definition, onchange }: SettingsProps<FilterDefinition> = $props();

  function offer(id: string, isOffered: boolean) {
    const rest = definition.columns.filter((other) => other !== id);
    onchange({ ...definition, columns: isOffered ? [...rest, id] : rest }, "step");
  }
</script>

<SettingGroup title="Columns to filter by">
  <SheetSettings
    {api}
    {workbook}
    {definition}
    onsheet={(sheet: string) => onchange({ sheet, columns: [] }, "step")}
  >
    {#snippet children(sheet: Sheet)}
      {#each sheet.columns as { id, name } (id)}
        <SettingCheck
          label={name}
          checked={definition.columns.includes(id)}
          onchange={(isOffered: boolean) => offer(id, isOffered)}
        />
      {/each}
    {/snippet}
  </SheetSettings>
</SettingGroup>
