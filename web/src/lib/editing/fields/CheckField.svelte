<!-- @component Yes, no or empty. Delete and Backspace empty it. -->
<script lang="ts">
  import type { FieldProps } from "./field-props.ts";

  let { draft, control, onpick }: FieldProps = $props();

  function empty(event: KeyboardEvent) {
    if (event.key === "Delete" || event.key === "Backspace") draft.pick(null);
  }
</script>

<label>
  <input
    {...control}
    type="checkbox"
    checked={draft.cell === true}
    onchange={({ currentTarget }) => {
      draft.pick(currentTarget.checked);
      onpick?.();
    }}
    onkeydown={empty}
  />
  <span aria-hidden="true">{draft.text || "Empty"}</span>
</label>

<style>
  label {
    display: flex;
    flex: 1;
    align-items: center;
    gap: var(--space-2);
    min-height: var(--control-height);
    color: var(--color-muted);
  }
</style>
