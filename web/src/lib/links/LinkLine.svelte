<!-- @component One link in a list: its child's column, its parent's, and what can be done with it. -->
<script lang="ts">
  import ArrowRight from "@lucide/svelte/icons/arrow-right";
  import type { Snippet } from "svelte";
  import type { NewLink } from "#shared/api/links.ts";
  import type { Sheet } from "#shared/api/sheets.ts";

  interface Props {
    link: NewLink;
    sheets: readonly Sheet[];
    reason?: string;
    /** Given the id of the text that names the link. */
    action: Snippet<[string]>;
  }

  let { link, sheets, reason, action }: Props = $props();
  const id = $props.id();
</script>

{#snippet end({ sheet: sheetId, column: columnId }: NewLink["from"])}
  {@const sheet = sheets.find((candidate) => candidate.id === sheetId)}
  {@const column = sheet?.columns.find((candidate) => candidate.id === columnId)}
  <span><b>{sheet?.name ?? sheetId}</b> {column?.name ?? columnId}</span>
{/snippet}

<li>
  <div>
    <p {id} class="ends">
      {@render end(link.from)}
      <ArrowRight size={14} role="img" aria-label="refers to" />
      {@render end(link.to)}
    </p>
    {#if reason}<p class="reason">{reason}</p>{/if}
  </div>
  {@render action(id)}
</li>

<style>
  li {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
    padding: var(--space-2) 0;
    border-top: var(--border);
  }

  .ends {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 var(--space-2);
  }

  b {
    font-weight: 600;
  }

  .reason {
    color: var(--color-muted);
    font-size: var(--text-small);
  }
</style>
