<!-- @component Linked sheets as a tree, whose children load when a row is opened. -->
<script lang="ts">
  import ChevronsDownUp from "@lucide/svelte/icons/chevrons-down-up";
  import CircleAlert from "@lucide/svelte/icons/circle-alert";
  import type { TreeDefinition } from "#shared/api/views/tree.ts";
  import { rowsWithIds } from "#shared/filters/write.ts";
  import { treeLimits } from "#shared/tree-limits.ts";
  import type { Stop } from "../detail/walk.ts";
  import WithDetail from "../detail/WithDetail.svelte";
  import { versionKey } from "../detail/workbook-parts.ts";
  import Button from "../ui/Button.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import Notice from "../ui/Notice.svelte";
  import type { ViewProps } from "../views/view-props.ts";
  import { changeLevel, levelsOf, resolveLevels, withLevels } from "./levels.ts";
  import type { TreeHost } from "./tree-host.ts";
  import { treeKeys } from "./tree-keys.ts";
  import { TreeSource, type TreeNode } from "./tree-source.ts";
  import TreeBranch from "./TreeBranch.svelte";

  let { definition, onchange, scopes, picked, onpick, ...outer }: ViewProps<TreeDefinition> =
    $props();
  let tree = $state<HTMLElement>();
  let shown = $state.raw<Stop>();
  let marked = $derived(picked);

  const { api, workbook } = $derived(outer);
  const levels = $derived(levelsOf(definition));
  /** Rows that were read for one shape mean nothing in another. */
  const shape = $derived(
    JSON.stringify([workbook.id, levels.map(({ sheet, link, nestBy }) => [sheet, link, nestBy])]),
  );
  const key = $derived(
    JSON.stringify([
      versionKey(workbook),
      shape,
      levels.map(({ sheet, filter, sort }) => [filter, sort, scopes?.[sheet]]),
    ]),
  );
  const loaded = latest(
    () => key,
    async () => {
      const made = { key, shape };
      const resolved = await resolveLevels(api, workbook, levels, scopes);
      return { shape: made.shape, source: new TreeSource(api, workbook.id, resolved, made.key) };
    },
  );
  const source = $derived(loaded.value?.shape === shape ? loaded.value.source : undefined);
  const host = $derived<TreeHost | undefined>(
    source && { api, workbook, source, levels, isPicked, pick, setOpen },
  );
  const name = $derived(source?.levels.map(({ sheet }) => sheet.name).join(" › "));

  function isPicked({ row, run }: TreeNode): boolean {
    return marked?.sheet === levels[run.level]?.sheet && (marked?.rowIds ?? []).includes(row._id);
  }

  function pick(node: TreeNode, label: string) {
    if (isPicked(node)) {
      unpick();
      return;
    }
    const { row, run } = node;
    const { sheet } = source!.levels[run.level]!;
    shown = { sheet, row, title: levels[run.level]!.label };
    const next = { sheet: sheet.id, filter: rowsWithIds([row._id]), label, rowIds: [row._id] };
    marked = next;
    onpick?.(next);
  }

  function unpick() {
    marked = undefined;
    onpick?.(undefined);
  }

  function setOpen({ row, run }: TreeNode, isOpen: boolean) {
    const others = levels[run.level]!.expanded?.filter((id) => id !== row._id) ?? [];
    const ids = (isOpen ? [...others, row._id] : others).slice(-treeLimits.expandedRows);
    const expanded = ids.length > 0 ? ids : undefined;
    onchange(changeLevel(definition, run.level, { expanded }), "adjust");
  }

  function collapseAll() {
    const closed = levels.map((level) => ({ ...level, expanded: undefined }));
    onchange(withLevels(definition, closed), "step");
  }
</script>

<WithDetail
  host={outer}
  isOpen={definition.detail !== false &&
    shown !== undefined &&
    marked?.sheet === shown.sheet.id &&
    marked.rowIds?.[0] === shown.row._id}
  start={shown}
  onleave={() => tree?.focus()}
  onclose={unpick}
>
  <div class="tree-view">
    {#if loaded.isLoading}<LoadingBar label="Loading the tree" />{/if}
    {#if loaded.failure}
      <Notice icon={CircleAlert} title="The tree did not load" detail={loaded.failure} role="alert">
        <Button variant="primary" onclick={loaded.retry}>Try again</Button>
      </Notice>
    {:else if host}
      <div class="bar">
        <span>{name}</span>
        <Button
          variant="quiet"
          icon={ChevronsDownUp}
          aria-disabled={!levels.some(({ expanded }) => expanded?.length)}
          onclick={collapseAll}
        >
          Collapse all
        </Button>
      </div>
      <ul bind:this={tree} role="tree" aria-label={name} tabindex="0" {@attach treeKeys}>
        <TreeBranch {host} />
      </ul>
    {/if}
  </div>
</WithDetail>

<style>
  .tree-view {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    background: var(--color-surface);
  }

  .bar {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-4);
    color: var(--color-muted);
    font-size: var(--text-dense);

    span {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
  }

  ul {
    flex: 1;
    margin: 0;
    padding: 0 var(--space-2) var(--space-4);
    overflow: auto;
    outline-offset: -2px;
    list-style: none;
  }
</style>
