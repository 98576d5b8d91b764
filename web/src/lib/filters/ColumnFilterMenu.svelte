<!--
@component The popup that edits one clause of a filter and keeps the rest. Given neither a column
nor a clause, it starts by asking for a column.
-->
<script lang="ts">
  import { tick, untrack } from "svelte";
  import type { Column } from "#shared/api/sheets.ts";
  import { allOf } from "#shared/filters/write.ts";
  import Button from "../ui/Button.svelte";
  import Popover from "../ui/Popover.svelte";
  import type { ChangeKind } from "../views/view-props.ts";
  import { readClauses, replaceClause } from "./clauses.ts";
  import ColumnFilter from "./ColumnFilter.svelte";
  import ColumnPicker from "./ColumnPicker.svelte";
  import ExpressionForm from "./ExpressionForm.svelte";
  import type { FilterSource } from "./filter-source.ts";

  interface Props {
    anchor: HTMLElement;
    /** Its `others` are what narrows the rows besides `filter`. */
    source: FilterSource;
    filter: string;
    column?: Column;
    /** The place of a clause in the filter. */
    clause?: number;
    onchange: (filter: string, kind: ChangeKind) => void;
    onclose: () => void;
  }

  /** Without a column, the clause is edited as text. */
  interface Subject {
    index: number;
    column?: Column;
  }

  let { anchor, source, filter, column, clause, onchange, onclose }: Props = $props();

  // Read once, so that the clause keeps its place while it is edited or blank.
  const clauses = untrack(() => readClauses(filter, source.sheet.columns));

  let subject = $state.raw(untrack(firstSubject));
  let text = $derived(subject ? (clauses[subject.index]?.text ?? "") : "");
  let kind: ChangeKind = "step";

  const counted = $derived.by(() => {
    const rest = subject && replaceClause(clauses, subject.index, "");
    return { ...source, others: { ...source.others, filter: allOf(source.others.filter, rest) } };
  });
  const title = $derived(subject ? (subject.column?.name ?? "an expression") : "a column");

  function subjectOf(chosen: Column): Subject {
    const index = clauses.findIndex(({ test }) => test?.column.id === chosen.id);
    return { index: index < 0 ? clauses.length : index, column: chosen };
  }

  function firstSubject(): Subject | undefined {
    if (clause !== undefined) return { index: clause, column: clauses[clause]?.test?.column };
    return column && subjectOf(column);
  }

  function change(next: string) {
    text = next;
    onchange(replaceClause(clauses, subject!.index, next), kind);
    // Back undoes all that one visit to the menu did.
    kind = "adjust";
  }

  function finish(last: string) {
    if (last !== text) change(last);
    onclose();
  }

  function focusFirstField(step: HTMLElement) {
    // Where the focus would bring up a keyboard over the list, it rests on the condition.
    const isTouch = matchMedia("(pointer: coarse)").matches;
    const fields = isTouch ? "select, textarea, button" : "input, textarea";
    const first = step.querySelector<HTMLElement>(fields) ?? step.querySelector("select");
    void tick().then(() => first?.focus());
  }

  function closeOnEnter({ key, target }: KeyboardEvent) {
    const isOperand = target instanceof HTMLInputElement && target.type !== "search";
    if (key === "Enter" && isOperand && subject?.column) setTimeout(onclose);
  }
</script>

<Popover {anchor} label="Filter by {title}" {onclose}>
  {#key subject}
    <!-- Enter belongs to the fields. This only listens in. -->
    <!-- svelte-ignore a11y_no_static_element_interactions -->
    <div class="step" onkeydown={closeOnEnter} {@attach focusFirstField}>
      {#if !subject}
        <ColumnPicker
          columns={source.sheet.columns}
          onpick={(picked: Column) => (subject = subjectOf(picked))}
        />
        <Button onclick={() => (subject = { index: clauses.length })}>Write an expression</Button>
      {:else if subject.column}
        <strong>{subject.column.name}</strong>
        <ColumnFilter source={counted} column={subject.column} filter={text} onchange={change} />
        <div class="actions">
          <Button variant="quiet" disabled={!text} onclick={() => finish("")}>Clear</Button>
          <Button variant="primary" onclick={onclose}>Done</Button>
        </div>
      {:else}
        <ExpressionForm {source} filter={text} onsubmit={finish} />
      {/if}
    </div>
  {/key}
</Popover>

<style>
  .step {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    width: 20rem;
    max-width: 100%;
    padding: var(--space-3);
  }

  strong {
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  .actions {
    display: flex;
    justify-content: end;
    gap: var(--space-2);
  }
</style>
