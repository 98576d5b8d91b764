<script lang="ts">
  import Button from "../../ui/Button.svelte";
  import Dialog from "../../ui/Dialog.svelte";
  import Actions from "./Actions.svelte";

  interface Props {
    title: string;
    text: string;
    onretry?: () => void;
    onclose: () => void;
  }

  let { title, text, onretry, onclose }: Props = $props();

  function retry() {
    onretry?.();
    onclose();
  }
</script>

<Dialog {title} {onclose}>
  <p role="alert">{text}</p>
  <Actions>
    {#if onretry}
      <Button onclick={onclose}>Cancel</Button>
      <Button variant="primary" onclick={retry}>Try again</Button>
    {:else}
      <Button variant="primary" onclick={onclose}>OK</Button>
    {/if}
  </Actions>
</Dialog>
