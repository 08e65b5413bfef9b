<!-- Number matching. Nothing is chosen until the person chooses. -->
<script lang="ts">
  import { t } from "../words.svelte";

  let {
    options,
    chosen = $bindable(),
    disabled,
  }: { options: string[]; chosen: string | null; disabled: boolean } = $props();
</script>

<fieldset {disabled}>
  <legend class="small"><strong>{t("choose-option")}</strong></legend>
  <div class="options">
    {#each options as option, index (index)}
      <label class="button" class:long={option.length > 3}>
        <input type="radio" name="option" value={option} bind:group={chosen} /><bdi>{option}</bdi>
      </label>
    {/each}
  </div>
  <p class="quiet small">{t("choose-option-hint")}</p>
</fieldset>

<style>
  fieldset {
    padding: 0;
    border: 0;
  }
  legend {
    padding: 0;
  }
  .options {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s2);
    margin-block: var(--s2);
  }
  label {
    position: relative;
    flex: 1 1 4.5rem;
    min-height: 64px;
    padding-inline: var(--s2);
    font-size: var(--huge);
    font-variant-numeric: tabular-nums;
  }
  .long {
    flex-basis: 8rem;
    font-size: var(--large);
  }
  label:has(:checked) {
    border-color: var(--accent);
    background-color: var(--accent-ground);
    box-shadow: inset 0 0 0 2px var(--accent);
    color: var(--accent);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  fieldset:disabled label {
    opacity: 0.45;
  }
  input {
    position: absolute;
    inset: 0;
    z-index: 1;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
