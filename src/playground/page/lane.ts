/** A worker that only ever works on the latest request. An idle one is kept, with all that it has cached. */
import type { Message, Request, Update } from './protocol.js';

/** A browser lets a terminated worker run on for a while, so one for each key of a burst would pile up. */
const RESTART_DELAY_MS = 120;

export class Lane {
  private worker: Worker | undefined;
  private status: 'loading' | 'idle' | 'busy' = 'loading';
  private waiting: Request | undefined;
  private restart: number | undefined;

  constructor(
    private readonly onUpdate: (update: Update) => void,
    private readonly onFailure: (message: string) => void,
  ) {}

  /** No update of an earlier request arrives after this call. */
  ask(request: Request): void {
    this.waiting = request;
    if (this.status === 'idle') return this.dispatch();
    if (this.status === 'loading' && this.worker) return;
    const cancelled = this.status === 'busy' || this.restart !== undefined;
    this.stop();
    if (cancelled) this.restart = window.setTimeout(() => this.start(), RESTART_DELAY_MS);
    else this.start();
  }

  private start(): void {
    this.restart = undefined;
    try {
      this.worker = new Worker('worker.js');
    } catch {
      return this.onFailure('This page needs a web server: browsers start no worker from a file.');
    }
    this.worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if (data.kind !== 'idle') return this.onUpdate(data);
      this.status = 'idle';
      if (this.waiting) this.dispatch();
    };
    this.worker.onerror = ({ message }) => {
      this.stop();
      this.onFailure(`The work stopped: ${message || 'its script could not be loaded'}. Type to try again.`);
    };
  }

  private dispatch(): void {
    this.worker!.postMessage(this.waiting);
    this.waiting = undefined;
    this.status = 'busy';
  }

  private stop(): void {
    clearTimeout(this.restart);
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = this.restart = undefined;
    this.status = 'loading';
  }
}
