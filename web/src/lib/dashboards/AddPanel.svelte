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
  const group = $props.id();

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
    <div role="radiogroup" aria-label="Kind">
      {#each Object.entries(panelKinds) as [value, { name, icon: Icon }] (value)}
        <label>
          <input type="radio" name={group} {value} bind:group={kind} />
          <Icon size={20} aria-hidden="true" />
          {name}
        </label>
      {/each}
    </div>
    <label>
      Sheet
      <select required disabled={kind === "text"} bind:value={sheet}>
        {#each workbook.sheets as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
    </label>
  </FormDialog>
{/if}

<style>
  [role="radiogroup"] {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(5rem, 1fr));
    gap: var(--space-2);

    label {
      position: relative;
      justify-items: center;
      padding: var(--space-3) 0 var(--space-2);
      border: var(--border);
      border-radius: var(--radius);
      font-size: var(--text-dense);

      &:has(:checked) {
        border-color: var(--color-accent);
        background: var(--color-accent-soft);
        color: var(--color-accent);
      }

      &:has(:focus-visible) {
        outline: var(--focus-ring);
      }
    }
  }

  input {
    position: absolute;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
