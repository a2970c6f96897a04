const KEPT = 200_000;

/** The end of what a shell has printed. Offsets count from the first thing that it ever printed. */
export class Scrollback {
  start = 0;
  private text = "";

  get end(): number {
    return this.start + this.text.length;
  }

  add(text: string): void {
    this.text += text;
    if (this.text.length < 2 * KEPT) return;
    // At a line's start where there is one, so that no escape sequence is halved.
    const cut = this.text.length - KEPT;
    const lineEnd = this.text.slice(cut, cut + KEPT / 10).indexOf("\n");
    this.start += cut + lineEnd + 1;
    this.text = this.text.slice(cut + lineEnd + 1);
  }

  from(offset: number): string {
    return this.text.slice(Math.max(0, offset - this.start));
  }
}
