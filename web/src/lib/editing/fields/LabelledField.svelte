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

  /** Not on the way to a button: the fault's line would move it from under the pointer. */
  function checkOnLeaving({ relatedTarget }: FocusEvent) {
    const isToField = relatedTarget instanceof Element && relatedTarget.matches("input, textarea");
    if (isToField && draft.fault === undefined) void draft.check();
  }
</script>

<div class="labelled" data-column={draft.column.id} onfocusout={checkOnLeaving}>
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
