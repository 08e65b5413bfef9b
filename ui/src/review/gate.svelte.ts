/** Long enough that a click meant for whatever was there before does not land on Approve. */
const PAUSE = 700;

/** Holds Approve back until the details have been seen to their end, and the window has been still and in focus. */
export class Gate {
  /** Whether part of the details has never been on screen. Unknown until the first layout. */
  hasMore = $state<boolean>();
  #isStill = $state(false);
  #timer: number | undefined;
  #scroller: Element | null = null;

  get isOpen(): boolean {
    return this.hasMore === false && this.#isStill;
  }

  /** An attachment for the element that marks the end. */
  watch = (end: HTMLElement): (() => void) => {
    this.#scroller = end.closest("main");
    // The margin makes anything above the view count, so that a jump past the end is noticed.
    const options = { root: this.#scroller, rootMargin: "10000000px 0px 0px 0px" };
    const observer = new IntersectionObserver((entries) => {
      this.hasMore = !entries.some((entry) => entry.isIntersecting);
      if (!this.hasMore) observer.disconnect();
    }, options);
    observer.observe(end);
    this.pause();
    return () => {
      observer.disconnect();
      clearTimeout(this.#timer);
    };
  };

  pause(): void {
    this.#isStill = false;
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => (this.#isStill = !document.hidden && document.hasFocus()), PAUSE);
  }

  /** Less than a page, so that nothing is skipped. */
  scroll(): void {
    this.#scroller?.scrollBy({ top: this.#scroller.clientHeight * 0.8 });
  }
}
