<!-- @component A grid whose active row shows in the detail panel, and whose rows expand in place. -->
<script lang="ts">
  import type { Row } from "#shared/api/rows.ts";
  import type { Stop } from "../detail/walk.ts";
  import WithDetail from "../detail/WithDetail.svelte";
  import { partsOf } from "../detail/workbook-parts.ts";
  import type { GridMethods, GridProps } from "../grid/grid-props.ts";
  import Grid from "../grid/Grid.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import Lazy from "../ui/Lazy.svelte";

  interface Props extends GridProps {
    grid?: GridMethods;
    ondetail: (isOpen: boolean) => void;
  }

  let { grid = $bindable(), ondetail, ...props }: Props = $props();
  let panel: { focusDetail: () => void };
  let reported = $state.raw<Row>();

  const { api, workbook, sheet, definition, canEdit, colorScheme, onwrite } = $derived(props);
  const host = $derived({ api, workbook, canEdit, colorScheme, onwrite });
  const { open: isOpen = false, inline, title, link } = $derived(definition.detail ?? {});
  const givenId = $derived(props.activeRowId);
  let activeId = $derived(givenId);

  // A row that an address or a map names may be on no page that the grid has.
  const named = latest(
    () => (isOpen && activeId !== reported?._id ? activeId : undefined),
    (signal) => api.row({ workbook: workbook.id, sheet: sheet.id }, activeId!, signal),
  );
  const active = $derived(activeId === reported?._id ? reported : named.value);

  const links = latest(
    () => (inline === undefined && workbook.sheets.length > 1 ? workbook.version : undefined),
    () => partsOf(api, workbook).links(),
  );
  const expands = $derived(inline ?? links.value?.some(({ to }) => to.sheet === sheet.id));

  const stopAt = (row: Row): Stop => ({ sheet, row, title, link });

  function follow(row: Row | undefined) {
    reported = row;
    activeId = row?._id;
    props.onactiverow?.(row);
  }

  function open(row: Row) {
    if (row._id !== activeId) follow(row);
    if (!isOpen) ondetail(true);
    panel.focusDetail();
  }
</script>

{#snippet inPlace(row: Row)}
  <Lazy load={() => import("../detail/RowDetail.svelte")}>
    {#snippet children(RowDetail)}
      <RowDetail {host} start={stopAt(row)} onleave={() => grid?.focus()} />
    {/snippet}
  </Lazy>
{/snippet}

<WithDetail
  bind:this={panel}
  {host}
  {isOpen}
  start={active && stopAt(active)}
  onleave={() => grid?.focus()}
  onclose={() => ondetail(false)}
>
  <Grid
    bind:this={grid}
    {...props}
    detail={props.detail ?? (expands && !props.detailTemplate ? inPlace : undefined)}
    onactiverow={follow}
    onopen={props.onopen ?? open}
  />
</WithDetail>
