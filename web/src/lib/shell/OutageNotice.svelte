<script lang="ts">
  const show = (notice: HTMLElement) => notice.showPopover();
</script>

<!-- A popover, so that it also shows above a dialog whose save is waiting. -->
<p role="status" popover="manual" {@attach show}>
  <strong>Waiting for the site’s storage.</strong>
  Keep this page open, and it will carry on by itself.
</p>

<style>
  p {
    inset: 4rem 0 auto;
    max-width: calc(100vw - 2rem);
    margin: 0 auto;
    padding: var(--space-2) var(--space-4);
    border: 1px solid var(--color-warning);
    border-radius: var(--radius);
    background: var(--color-warning-soft);
    color: inherit;
    box-shadow: var(--shadow);
    pointer-events: none;
  }
</style>
