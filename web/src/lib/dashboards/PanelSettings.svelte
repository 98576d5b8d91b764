<!-- @component The settings that every panel has, and under them those of its kind. -->
<script lang="ts">
  import Trash2 from "@lucide/svelte/icons/trash-2";
  import type { Panel, PanelDefinition } from "#shared/api/views/dashboard.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { dashboardLimits } from "#shared/dashboard-limits.ts";
  import type { ApiClient } from "#client/client.ts";
  import Field from "../settings/Field.svelte";
  import FieldRow from "../settings/FieldRow.svelte";
  import NumberField from "../settings/NumberField.svelte";
  import SettingCheck from "../settings/SettingCheck.svelte";
  import SettingGroup from "../settings/SettingGroup.svelte";
  import Button from "../ui/Button.svelte";
  import Lazy from "../ui/Lazy.svelte";
  import SidePanel from "../ui/SidePanel.svelte";
  import type { ChangeKind } from "../views/view-props.ts";
  import { moved, NARROWEST, replaced } from "./arrange.ts";
  import { kindOf, sheetsOf, sizeOf, titleOf } from "./panel-kinds.ts";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    panels: Panel[];
    panel: Panel;
    onchange: (panels: Panel[], kind?: ChangeKind) => void;
    onclose: () => void;
  }

  let { api, workbook, panels, panel, onchange, onclose }: Props = $props();

  const set = (change: Partial<Record<keyof Panel, unknown>>, kind?: ChangeKind) =>
    onchange(replaced(panels, { ...panel, ...change } as Panel), kind);

  function remove() {
    const others = panels.filter((other) => other !== panel);
    onclose();
    onchange(others);
  }
</script>

<SidePanel title="{kindOf(panel).name} settings" {onclose}>
  <SettingGroup title="Panel">
    <Field label="Panel title">
      {#snippet children(id)}
        <input
          {id}
          maxlength="200"
          placeholder={titleOf({ ...panel, title: undefined }, workbook)}
          bind:value={
            () => panel.title ?? "", (title) => set({ title: title || undefined }, "adjust")
          }
        />
      {/snippet}
    </Field>
    <FieldRow>
      <NumberField
        label="Place"
        whole
        min={1}
        max={panels.length}
        value={panels.indexOf(panel) + 1}
        onchange={(place?: number) => place && onchange(moved(panels, panel, place - 1))}
      />
      <NumberField
        label="Width (of {dashboardLimits.columns})"
        whole
        min={NARROWEST}
        max={dashboardLimits.columns}
        value={sizeOf(panel).width}
        onchange={(width) => set({ width })}
      />
      <NumberField
        label="Height"
        whole
        min={1}
        max={dashboardLimits.tallestPanel}
        value={sizeOf(panel).height}
        onchange={(height) => set({ height })}
      />
    </FieldRow>
    {#if sheetsOf(panel).length > 0}
      <SettingCheck
        label="Follow what is selected in other panels"
        checked={!panel.independent}
        onchange={(follows) => set({ independent: !follows || undefined })}
      />
    {/if}
  </SettingGroup>

  <Lazy load={kindOf(panel).settings}>
    {#snippet children(Settings)}
      <Settings
        {api}
        {workbook}
        definition={panel.definition}
        onchange={(definition: PanelDefinition, kind: ChangeKind) => set({ definition }, kind)}
      />
    {/snippet}
  </Lazy>

  {#snippet footer()}
    <Button icon={Trash2} onclick={remove}>Remove panel</Button>
  {/snippet}
</SidePanel>
