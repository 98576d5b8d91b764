<!-- @component A button that opens a list of commands. -->
<script lang="ts" module>
  import type { LucideIcon } from "@lucide/svelte";

  export interface Command {
    label: string;
    icon: LucideIcon;
    destructive?: boolean;
    run: () => void;
  }
</script>

<script lang="ts">
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import { flushSync } from "svelte";
  import MenuList from "../grid/menus/MenuList.svelte";
  import Button from "./Button.svelte";
  import Popover from "./Popover.svelte";

  interface Props {
    label: string;
    commands: Command[];
    icon?: LucideIcon;
    variant?: "plain" | "quiet";
    /** Shows the label beside the icon. */
    labelled?: boolean;
  }

  let { label, commands, icon = Ellipsis, variant, labelled = false }: Props = $props();
  let anchor = $state<HTMLElement>();

  const trigger = $derived({
    icon,
    variant,
    "aria-haspopup": "menu" as const,
    "aria-expanded": anchor !== undefined,
    onclick: ({ currentTarget }: MouseEvent) => (anchor = currentTarget as HTMLElement),
  });
  const onclose = () => (anchor = undefined);

  function choose({ run }: Pick<Command, "run">) {
    // The focus returns to the button first, so that a dialog gives it back there.
    flushSync(onclose);
    run();
  }
</script>

{#if labelled}
  <Button {...trigger}>{label}</Button>
{:else}
  <Button {...trigger} {label} />
{/if}
{#if anchor}
  <Popover {anchor} {label} {onclose}>
    <MenuList {label} sections={[commands]} onchoose={choose} {onclose} />
  </Popover>
{/if}
