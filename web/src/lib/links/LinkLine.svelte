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

  function namesOf(end: NewLink["from"]) {
    const sheet = sheets.find((candidate) => candidate.id === end.sheet);
    const column = sheet?.columns.find((candidate) => candidate.id === end.column);
    return { sheet: sheet?.name ?? end.sheet, column: column?.name ?? end.column };
  }

  const child = $derived(namesOf(link.from));
  const parent = $derived(namesOf(link.to));
</script>

<li>
  <div>
    <p {id} class="ends">
      <span><b>{child.sheet}</b> {child.column}</span>
      <ArrowRight size={14} role="img" aria-label="refers to" />
      <span><b>{parent.sheet}</b> {parent.column}</span>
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
