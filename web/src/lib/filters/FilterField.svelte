<!-- @component For settings forms: a filter's chips, and a button that adds one. -->
<script lang="ts">
  import Funnel from "@lucide/svelte/icons/funnel";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { ApiClient } from "#client/client.ts";
  import Button from "../ui/Button.svelte";
  import type { ChangeKind } from "../views/view-props.ts";
  import ColumnFilterMenu from "./ColumnFilterMenu.svelte";
  import FilterChips from "./FilterChips.svelte";

  interface Props {
    api: ApiClient;
    workbook: string;
    sheet: Sheet;
    filter?: string;
    onchange: (filter: string | undefined, kind: ChangeKind) => void;
  }

  let { api, workbook, sheet, filter = "", onchange }: Props = $props();
  let menu = $state.raw<{ anchor: HTMLElement; clause?: number }>();

  const change = (next: string, kind: ChangeKind = "step") => onchange(next || undefined, kind);
</script>

<div>
  {#if filter}
    <FilterChips
      {filter}
      columns={sheet.columns}
      onedit={(clause: number, anchor: HTMLElement) => (menu = { anchor, clause })}
      onremove={change}
    />
  {/if}
  <Button
    icon={Funnel}
    aria-haspopup="dialog"
    onclick={({ currentTarget }: MouseEvent) => (menu = { anchor: currentTarget as HTMLElement })}
  >
    Add a filter
  </Button>
  {#key menu}
    {#if menu}
      <ColumnFilterMenu
        anchor={menu.anchor}
        clause={menu.clause}
        source={{ api, workbook, sheet, others: {} }}
        {filter}
        onchange={change}
        onclose={() => (menu = undefined)}
      />
    {/if}
  {/key}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2);
    min-width: 0;
  }
</style>
