<!-- @component Asks for a kind of panel and a sheet, and guesses the rest. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import type { Panel, PanelKindName } from "#shared/api/views/dashboard.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import { dashboardLimits } from "#shared/dashboard-limits.ts";
  import { Problem } from "#shared/problem.ts";
  import type { ApiClient } from "#client/client.ts";
  import Button from "../ui/Button.svelte";
  import FormDialog from "../ui/FormDialog.svelte";
  import IconChoices from "../ui/IconChoices.svelte";
  import { freeId } from "./arrange.ts";
  import { kindOf, panelKinds } from "./panel-kinds.ts";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    panels: Panel[];
    onadd: (panel: Panel) => void;
  }

  let { api, workbook, panels, onadd }: Props = $props();
  let isOpen = $state(false);
  let kind = $state<PanelKindName>("chart");
  let sheet = $state<string>();

  const options = Object.entries(panelKinds).map(([value, { name, icon }]) => ({
    value: value as PanelKindName,
    name,
    icon,
  }));

  async function add() {
    if (panels.length >= dashboardLimits.panels) {
      const detail = `A dashboard holds ${dashboardLimits.panels} panels at most. Remove one first.`;
      throw new Problem(422, "too-many-panels", detail);
    }
    const definition = await kindOf({ kind }).suggest(api, workbook, sheet ?? "");
    onadd({ id: freeId(panels, kind), kind, definition } as Panel);
  }
</script>

<Button icon={Plus} aria-haspopup="dialog" onclick={() => (isOpen = true)}>Add panel</Button>

{#if isOpen}
  <FormDialog title="Add panel" action="Add" onsubmit={add} onclose={() => (isOpen = false)}>
    <IconChoices
      label="Kind"
      {options}
      value={kind}
      onchange={(chosen: PanelKindName) => (kind = chosen)}
    />
    <label>
      Sheet
      <select required disabled={kind === "text"} bind:value={sheet}>
        {#each workbook.sheets as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
    </label>
  </FormDialog>
{/if}
