// Kept by the web view and not in the home, so that the lock screen has it too.
const KEY = "text-size";

class TextSize {
  percent = $state(Number(localStorage.getItem(KEY)) || 100);

  set(percent: number): void {
    this.percent = percent;
    localStorage.setItem(KEY, String(percent));
    document.documentElement.style.fontSize = `${percent}%`;
  }
}

export const textSize = new TextSize();
