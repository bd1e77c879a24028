import type { SessionOptions } from '../../interpreter/index.js';
import { Cluster } from '../cluster/cluster.js';
import { RemoteWorkunit } from '../cluster/workunit.js';
import { reasonOf } from '../command-error.js';
import { DfuEndpoint } from '../dfu/endpoint.js';
import { Refusal, type Answered, type Question, type Questions, type Topic, type User } from './protocol.js';

type Answers = { [T in Topic]: (argument: Questions[T]['argument'], user: User) => Promise<Questions[T]['answer']> };

/** Holds the connection to a cluster, with its credentials, and the WsDfu endpoint. */
export class Host {
  private readonly dfu: DfuEndpoint;
  private cluster: Cluster | undefined;
  private workunit: RemoteWorkunit | undefined;
  private cell = new AbortController();

  private readonly answers: Answers = {
    connect: async (destination, user) => {
      this.cluster = await Cluster.connect(destination, user, this.cell.signal, this.cluster);
      return this.cluster.target;
    },
    submit: ({ destination, ...submission }, user) => {
      // An interrupt can come between a change of connection and the evaluator's hearing of it.
      if (!this.cluster?.isAt(destination)) throw new Refusal('The connection has changed. Run %connect again.');
      this.workunit = new RemoteWorkunit(this.cluster, user, this.cell.signal);
      return this.workunit.compile(submission);
    },
    finish: (rows) => {
      if (!this.workunit) throw new Refusal('No workunit has been submitted.');
      return this.workunit.finish(rows);
    },
    startDfu: (port) => this.dfu.start(port),
    stopDfu: () => this.dfu.stop().then(() => undefined),
  };

  constructor(options: () => SessionOptions) {
    this.dfu = new DfuEndpoint(options);
  }

  async answer<T extends Topic>({ topic, argument }: Question<T>, user: User): Promise<Answered<T>> {
    try {
      return { answer: await this.answers[topic](argument, user) };
    } catch (error) {
      return { refusal: error instanceof Refusal ? error.message : `ecl-kernel failed: ${reasonOf(error)}` };
    }
  }

  /** Stops whatever the cell has left under way. If that was a workunit, it says what became of it. */
  async endCell(): Promise<string | undefined> {
    const { workunit } = this;
    this.cell.abort();
    this.cell = new AbortController();
    this.workunit = undefined;
    return workunit?.abort();
  }

  reset(): void {
    this.cluster = undefined;
    void this.dfu.stop();
  }
}
