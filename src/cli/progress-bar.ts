/** One line on a terminal that shows how far a long run has got. A short run, or a pipe, never sees it. */
import type { Progress } from '../lint/options.js';

interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const FIRST_MS = 500;
const REDRAW_MS = 100;
const CELLS = 24;
const ERASE = '\r\x1b[K';

export class ProgressBar {
  private due: number;
  private visible = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly now = (): number => performance.now(),
  ) {
    this.due = terminal.isTTY && process.env.TERM !== 'dumb' ? now() + FIRST_MS : Infinity;
  }

  show({ phase, done, total }: Progress): void {
    if (this.due === Infinity || this.now() < this.due) return;
    this.due = this.now() + REDRAW_MS;
    this.visible = true;
    const filled = Math.floor((CELLS * done) / total);
    const line = `[${'#'.repeat(filled).padEnd(CELLS, '-')}] ${phase} ${done}/${total}`;
    // A line that wraps could not be erased.
    this.terminal.write(ERASE + line.slice(0, (this.terminal.columns || 80) - 1));
  }

  clear(): void {
    if (this.visible) this.terminal.write(ERASE);
    this.visible = false;
  }
}
