<script lang="ts">
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { CardDefinition } from "#shared/api/views/dashboard.ts";
  import FilterField from "../../filters/FilterField.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import { namedOptions } from "../../settings/named-options.ts";
  import SettingCheck from "../../settings/SettingCheck.svelte";
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import type { ChangeKind, SettingsProps } from "../../views/view-props.ts";
  import SheetSettings from "./SheetSettings.svelte";

  let { api, workbook, definition, onchange }: SettingsProps<CardDefinition> = $props();

  const { hidden = [] } = $derived(definition);

  function show(id: string, isShown: boolean) {
    const rest = hidden.filter((other) => other !== id);
    onchange({ ...definition, hidden: isShown ? rest : [...rest, id] }, "step");
  }
</script>

<SettingGroup title="Row">
  <SheetSettings
    {api}
    {workbook}
    {definition}
    onsheet={(sheet: string) => onchange({ sheet }, "step")}
  >
    {#snippet children(sheet: Sheet)}
      <FilterField
        {api}
        workbook={workbook.id}
        {sheet}
        filter={definition.filter}
        onchange={(filter: string | undefined, kind: ChangeKind) =>
          onchange({ ...definition, filter }, kind)}
      />
      <SelectField
        label="Named by"
        none="Automatic"
        options={namedOptions(sheet.columns)}
        value={definition.title}
        onchange={(title?: string) => onchange({ ...definition, title }, "step")}
      />
      {#each sheet.columns as { id, name } (id)}
        <SettingCheck
          label="Show {name}"
          checked={!hidden.includes(id)}
          onchange={(isShown: boolean) => show(id, isShown)}
        />
      {/each}
    {/snippet}
  </SheetSettings>
</SettingGroup>
