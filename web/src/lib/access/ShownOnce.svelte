<!-- @component A new key or invitation link, which the server cannot give again. -->
<script lang="ts">
  import CopyField from "../share/CopyField.svelte";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";

  interface Props {
    title: string;
    label: string;
    secret: string;
    advice: string;
    onclose: () => void;
  }

  let { title, label, secret, advice, onclose }: Props = $props();
</script>

<Dialog {title} {onclose}>
  <div>
    <p>{advice}</p>
    <CopyField {label} hint="Copy it now. It is not shown again." text={secret} />
    <p class="done"><Button variant="primary" onclick={onclose}>Done</Button></p>
  </div>
</Dialog>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
  }

  .done {
    justify-self: end;
  }
</style>
