<!-- @component The editor that suits a column. -->
<script lang="ts">
  import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
  import CheckField from "./CheckField.svelte";
  import type { FieldProps } from "./field-props.ts";
  import OptionField from "./OptionField.svelte";
  import TimeField from "./TimeField.svelte";

  let { draft, control: given, ...others }: FieldProps = $props();
  const { type, required, min } = $derived(draft.column);
  const control = $derived({
    ...given,
    "aria-invalid": draft.fault !== undefined,
    "aria-required": required,
  });
  // A phone's number pad may lack the minus sign.
  const inputmode = $derived(typeof min === "number" && min >= 0 ? "decimal" : "text");
</script>

<div class="field">
  {#if draft.options}
    <OptionField {draft} {control} {...others} source={draft.options} />
  {:else if type === "boolean"}
    <CheckField {draft} {control} {...others} />
  {:else if isTimeType(type)}
    <TimeField {draft} {control} {...others} />
  {:else if isNumberType(type)}
    <input
      {...control}
      {inputmode}
      autocomplete="off"
      bind:value={() => draft.text, (text) => draft.type(text)}
    />
  {:else}
    <textarea
      {...control}
      rows="1"
      spellcheck={type === "text"}
      bind:value={() => draft.text, (text) => draft.type(text)}></textarea>
  {/if}
</div>

<style>
  .field {
    position: relative;
    display: flex;
    flex: 1;
    align-items: center;
    min-width: 0;

    :global(:is(input:not([type="checkbox"]), textarea)) {
      width: 100%;
      min-width: 0;
    }

    :global([aria-invalid="true"]) {
      border-color: var(--color-danger);
    }

    :global(.adornment) {
      position: absolute;
      right: 2px;
      display: grid;
      place-items: center;
      width: 1.5rem;
      height: 1.5rem;
      padding: 0;
      border: 0;
      border-radius: var(--radius);
      background: none;
      color: var(--color-muted);
      cursor: pointer;
    }
  }

  textarea {
    field-sizing: content;
    max-height: 12rem;
    padding-block: calc((var(--control-height) - 1lh) / 2 - 1px);
    resize: none;
  }
</style>
