// Comms on which a front end asks and the language answers. `{ id, service, question }` is met by `{ id, answer }`, or
// by `{ id, error }`.
import * as v from 'valibot';
import { reasonOf } from '../command-error.js';
import type { Language } from './language.js';

const CommId = v.object({ comm_id: v.string() });
const CommOpen = v.object({ ...CommId.entries, target_name: v.string() });
const CommInfoRequest = v.object({ target_name: v.nullish(v.string()) });
const CommMessage = v.object({
  ...CommId.entries,
  data: v.object({ id: v.number(), service: v.string(), question: v.unknown() }),
});

type Publish = (type: string, content: object) => void;

export class Comms {
  private readonly ids = new Set<string>();

  constructor(private readonly language: Pick<Language, 'commTarget' | 'serve'>) {}

  open(content: object, publish: Publish): void {
    const { comm_id, target_name } = v.parse(CommOpen, content);
    // The protocol asks that a comm whose target is unknown be closed at once.
    if (target_name === this.language.commTarget) this.ids.add(comm_id);
    else publish('comm_close', { comm_id, data: {} });
  }

  close(content: object): void {
    this.ids.delete(v.parse(CommId, content).comm_id);
  }

  list(content: object): Record<string, object> {
    const target_name = this.language.commTarget;
    const isWanted = (v.parse(CommInfoRequest, content).target_name ?? target_name) === target_name;
    return Object.fromEntries([...(isWanted ? this.ids : [])].map((id) => [id, { target_name }]));
  }

  answer(content: object, publish: Publish): void {
    const { comm_id, data } = v.parse(CommMessage, content);
    if (!this.ids.has(comm_id)) {
      publish('comm_close', { comm_id, data: {} });
      return;
    }
    const reply = (outcome: object): void => publish('comm_msg', { comm_id, data: { id: data.id, ...outcome } });
    this.language.serve(data.service, data.question).then(
      (answer) => reply({ answer }),
      (error: unknown) => reply({ error: reasonOf(error) }),
    );
  }
}
