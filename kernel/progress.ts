import { duration } from './render/text.js';

const FIRST_MS = 1000;
const INTERVAL_MS = 500;

/** An operation that has not been heard from for this long may have ended, so it is no longer named. */
const STALE_MS = 1500;

/** Says what a cell is doing once it has run for a second. It keeps its own time, since a busy evaluator may be mute. */
export class ProgressClock {
  private start = 0;
  private latest: { readonly activity: string; readonly time: number } | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly show: (text: string) => void) {}

  /** The first report starts the clock. */
  report(activity: string | undefined): void {
    const time = performance.now();
    this.latest = activity === undefined ? undefined : { activity, time };
    if (this.timer) return;
    this.start = time;
    this.timer = setTimeout(() => this.tick(), FIRST_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private tick(): void {
    const now = performance.now();
    const activity = this.latest && now - this.latest.time < STALE_MS ? this.latest.activity : 'Running';
    this.show(`${activity} · ${duration(now - this.start)}`);
    this.timer = setTimeout(() => this.tick(), INTERVAL_MS);
  }
}
