<!-- @component Text for the page, with a menu of the fields that can stand in it. -->
<script lang="ts">
  import Braces from "@lucide/svelte/icons/braces";
  import { flushSync } from "svelte";
  import type { MenuItem } from "../../../grid/menus/menu.ts";
  import MenuList from "../../../grid/menus/MenuList.svelte";
  import Field from "../../../settings/Field.svelte";
  import { orToast } from "../../../shell/or-toast.ts";
  import Button from "../../../ui/Button.svelte";
  import Popover from "../../../ui/Popover.svelte";
  import { useEditor } from "../editor.svelte.ts";
  import type { Path } from "../paths.ts";
  import { fieldsAt } from "./field-choices.ts";

  interface Props {
    label: string;
    placeholder?: string;
    /** Of the text. It decides which fields there are. */
    path: Path;
    rows: number;
    value: string;
    onchange: (text: string) => void;
  }

  let { label, placeholder, path, rows, value, onchange }: Props = $props();
  let field = $state<HTMLTextAreaElement>();
  let menu = $state.raw<{ anchor: HTMLElement; sections: MenuItem[][] }>();

  const editor = useEditor();
  const onclose = () => (menu = undefined);

  async function openMenu(anchor: HTMLElement) {
    const sections = (await fieldsAt(editor, path)).map((choices) =>
      [...new Map(choices)].map(([label, text]) => ({ label, run: () => insert(text) })),
    );
    menu = { anchor, sections };
  }

  function insert(text: string) {
    flushSync(onclose);
    field!.focus();
    field!.setRangeText(text, field!.selectionStart, field!.selectionEnd, "end");
    onchange(field!.value);
  }
</script>

<Field {label}>
  {#snippet children(id)}
    <div>
      <textarea
        bind:this={field}
        {id}
        {placeholder}
        {value}
        {rows}
        style:min-height="calc({rows}lh + var(--control-height) - 1lh)"
        oninput={({ currentTarget }) => onchange(currentTarget.value)}></textarea>
      <Button
        icon={Braces}
        label="Insert a field in {label.toLowerCase()}"
        aria-haspopup="menu"
        onclick={({ currentTarget }: MouseEvent) =>
          orToast(() => openMenu(currentTarget as HTMLElement))}
      />
    </div>
  {/snippet}
</Field>
{#if menu}
  <Popover anchor={menu.anchor} label="Fields" {onclose}>
    <MenuList
      label="Fields"
      sections={menu.sections}
      onchoose={({ run }: MenuItem) => run()}
      {onclose}
    />
  </Popover>
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: var(--space-1);
  }

  textarea {
    max-height: 20lh;
    padding-block: calc((var(--control-height) - 1lh) / 2 - 1px);
    resize: none;
    field-sizing: content;
  }
</style>
