<!-- @component The items under one row, or with no parent those at the top. -->
<script lang="ts">
  import { latest } from "../ui/latest.svelte.ts";
  import type { TreeHost } from "./tree-host.ts";
  import type { TreeNode } from "./tree-source.ts";
  import TreeLine from "./TreeLine.svelte";
  import TreePage from "./TreePage.svelte";

  let { host, parent }: { host: TreeHost; parent?: TreeNode } = $props();

  const branch = latest(
    () => [host.source.key, parent?.row._rev, parent?.run],
    (signal) => host.source.branch(parent, signal),
  );
</script>

{#if branch.failure}
  <TreeLine isFault text={branch.failure} action="Try again" onchoose={branch.retry} />
{:else if !branch.value}
  <TreeLine text="Loading…" />
{:else if branch.value.runs.length > 0}
  <TreePage {host} runs={branch.value.runs} />
  {#if branch.value.mayLackStrays}
    <TreeLine text="In a sheet this large, rows whose parent is missing are not listed." />
  {/if}
{/if}
