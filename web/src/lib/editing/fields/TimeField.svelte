<!-- @component A date or a time, typed in any common spelling or taken from the browser's calendar. -->
<script lang="ts">
  import Calendar from "@lucide/svelte/icons/calendar";
  import { readCell, writeCell } from "../typed/cells.ts";
  import type { FieldProps } from "./field-props.ts";

  let { draft, control }: FieldProps = $props();
  let input = $state<HTMLInputElement>();
  let calendar = $state<HTMLInputElement>();
  const isDate = $derived(draft.column.type === "date");

  function openCalendar() {
    const { cell = null } = readCell(draft.column, draft.text);
    calendar!.value = writeCell(draft.column, cell).replace(" ", "T");
    input!.focus();
    calendar!.showPicker();
  }
</script>

<input
  bind:this={input}
  placeholder={isDate ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm"}
  {...control}
  class="typed"
  autocomplete="off"
  bind:value={() => draft.text, (text) => draft.type(text)}
  onkeydown={(event) => event.altKey && event.key === "ArrowDown" && openCalendar()}
/>
<input
  bind:this={calendar}
  type={isDate ? "date" : "datetime-local"}
  class="calendar"
  step="any"
  tabindex="-1"
  aria-hidden="true"
  onchange={({ currentTarget }) => draft.type(currentTarget.value.replace("T", " "))}
/>
<button
  type="button"
  class="adornment"
  tabindex="-1"
  aria-label="Open the calendar"
  onmousedown={(event) => event.preventDefault()}
  onclick={openCalendar}
>
  <Calendar size={14} aria-hidden="true" />
</button>

<style>
  .typed {
    padding-right: 1.75rem;
  }

  /* The browser opens its calendar beside this, so it has the field's place. */
  .calendar {
    position: absolute;
    inset: 0;
    min-height: 0;
    opacity: 0;
    pointer-events: none;
  }
</style>
