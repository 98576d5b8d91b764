<!-- @component A field of a form, with its name over it and its fault under it. -->
<script lang="ts">
  import Field from "./Field.svelte";
  import type { FieldDraft } from "./field-draft.svelte.ts";

  interface Props {
    draft: FieldDraft;
    label?: string;
  }

  let { draft, label = draft.column.name }: Props = $props();
  const id = $props.id();
</script>

<div class="labelled" onfocusout={() => void draft.check()}>
  <div class="name">
    <label for={id}>{label}</label>
    {#if draft.column.required}<span aria-hidden="true">Required</span>{/if}
    {#if draft.understood}<span class="understood">Read as {draft.understood}</span>{/if}
  </div>
  <Field {draft} control={{ id, "aria-describedby": draft.fault && `${id}-fault` }} />
  {#if draft.fault}<p id="{id}-fault" role="alert">{draft.fault}</p>{/if}
</div>

<style>
  .labelled {
    display: grid;
    align-content: start;
    gap: var(--space-1);
    min-width: 0;
  }

  .name {
    display: flex;
    align-items: baseline;
    gap: var(--space-2);
  }

  span,
  p {
    font-size: var(--text-small);
  }

  span {
    color: var(--color-muted);
  }

  .understood {
    margin-left: auto;
  }

  p {
    color: var(--color-danger);
  }
</style>
