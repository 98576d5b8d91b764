<!-- @component A colour that may be left blank, to pick or to type. -->
<script lang="ts">
  import Field from "../../../settings/Field.svelte";

  interface Props {
    label: string;
    placeholder?: string;
    value: string;
    onchange: (value: string | undefined) => void;
  }

  let { label, placeholder = "Automatic", value, onchange }: Props = $props();

  const read = ({ currentTarget }: { currentTarget: HTMLInputElement }) =>
    onchange(currentTarget.value.trim() || undefined);
</script>

<Field {label}>
  {#snippet children(id)}
    <div>
      <input
        type="color"
        aria-label="Pick: {label}"
        value={/^#[\da-f]{6}/i.exec(value)?.[0] ?? "#ffffff"}
        oninput={read}
      />
      <input {id} {value} {placeholder} spellcheck="false" onchange={read} />
    </div>
  {/snippet}
</Field>

<style>
  div {
    display: grid;
    grid-template-columns: var(--control-height) minmax(0, 1fr);
    gap: var(--space-1);
  }

  [type="color"] {
    padding: 0 2px;
    cursor: pointer;
  }
</style>
