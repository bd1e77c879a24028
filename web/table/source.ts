import type { AskKernel, Services } from '../../kernel/services/protocol.js';
import type { TableAnswer } from '../../kernel/services/table-protocol.js';

type TableService = 'tablePage' | 'tableEcl' | 'tableDownload';

type ValueOf<S extends TableService> = Extract<Services[S]['answer'], { value: unknown }>['value'];

/** The kernel's side of one table. Once it is closed, or the rows have gone, it answers nothing. */
export class Source {
  private isClosed = false;

  constructor(
    private readonly handle: string,
    private readonly askKernel: AskKernel,
    private readonly onGone: (reason: string) => void,
  ) {}

  /** With no `onRefusal`, a refusal too means that the rows have gone. */
  async ask<S extends TableService>(
    service: S,
    question: Omit<Services[S]['question'], 'handle'>,
    onRefusal = this.onGone,
  ): Promise<ValueOf<S> | undefined> {
    const whole = { ...question, handle: this.handle } as Services[S]['question'];
    const asked = this.isClosed ? undefined : (this.askKernel(service, whole) as Promise<TableAnswer<ValueOf<S>>>);
    const answer = await asked?.catch((error: unknown) => ({
      gone: error instanceof Error ? error.message : String(error),
    }));
    if (!answer || this.isClosed) return undefined;
    if ('value' in answer) return answer.value;
    if ('gone' in answer) this.onGone(answer.gone);
    else onRefusal(answer.refusal);
    return undefined;
  }

  close(): void {
    this.isClosed = true;
  }
}
