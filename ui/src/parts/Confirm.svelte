<!-- Asks before something that can't be undone. The safe choice has the focus. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { Task } from "../task.svelte";
  import { t } from "../words.svelte";
  import Problem from "./Problem.svelte";

  interface Props {
    title: string;
    text: string;
    action: string;
    confirm: () => Promise<unknown>;
    close: () => void;
    children?: Snippet;
  }
  const { title, text, action, confirm, close, children }: Props = $props();
  const task = new Task();
  const id = $props.id();
</script>

<dialog
  class="card"
  aria-labelledby="{id}-title"
  aria-describedby="{id}-text"
  onclose={close}
  {@attach (dialog) => dialog.showModal()}
>
  <form class="stack" onsubmit={task.submit(confirm)}>
    <h2 id="{id}-title">{title}</h2>
    <p id="{id}-text" class="quiet">{text}</p>
    {@render children?.()}
    <Problem failure={task.failure} />
    <div class="pair">
      <button type="button" onclick={(event) => event.currentTarget.closest("dialog")?.close()}>
        {t("cancel")}
      </button>
      <button class="danger" disabled={task.busy}>{action}</button>
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: min(26rem, 100% - 2 * var(--s4));
    max-width: none;
    margin: auto;
    padding: min(var(--s5), 5vw);
    color: inherit;
  }
  dialog::backdrop {
    background: rgb(0 0 0 / 55%);
  }
  h2 {
    font-size: var(--large);
    color: var(--text);
  }
</style>
