import type { TopologyService, WorkunitsService } from '@hpcc-js/comms';
import * as v from 'valibot';
import { Refusal, type Destination, type User } from '../host/protocol.js';
import { Defaults, Exceptions, Targets } from './responses.js';
import { transport, Unauthorised, type Credentials } from './transport.js';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** One target of one cluster, reached through its ECL Watch. */
export class Cluster {
  private constructor(
    readonly url: string,
    readonly target: string,
    readonly workunits: WorkunitsService,
    private readonly credentials: Credentials | undefined,
  ) {}

  /** Credentials that were typed for `earlier` serve again for the same address. */
  static async connect(
    { url, target }: Destination,
    user: User,
    signal: AbortSignal,
    earlier?: Cluster,
  ): Promise<Cluster> {
    if (url.startsWith('https:') && process.env.NODE_TLS_REJECT_UNAUTHORIZED === '0') {
      throw new Refusal(
        'NODE_TLS_REJECT_UNAUTHORIZED=0 would let any certificate pass. Use NODE_EXTRA_CA_CERTS instead.',
      );
    }
    const comms = await import('@hpcc-js/comms');
    const open = async (credentials: Credentials | undefined): Promise<Cluster> => {
      const options = { baseUrl: url, hookSend: transport(url, credentials, comms.serializeRequest) };
      const chosen = await chooseTarget(new comms.TopologyService(options), url, target);
      signal.throwIfAborted();
      return new Cluster(url, chosen, new comms.WorkunitsService(options), credentials);
    };
    const fromEnvironment = environmentCredentials();
    if (fromEnvironment) warnIfExposed(url, user);
    try {
      return await open(fromEnvironment ?? (earlier?.url === url ? earlier.credentials : undefined));
    } catch (error) {
      if (!(error instanceof Unauthorised)) throw error;
      if (fromEnvironment) throw new Refusal(`${url} refused ECL_CLUSTER_USER and ECL_CLUSTER_PASSWORD.`);
      return open(await askCredentials(url, user));
    }
  }

  isAt({ url, target = this.target }: Destination): boolean {
    return url === this.url && target.toLowerCase() === this.target.toLowerCase();
  }

  watchUrl(wuid: string): string {
    return `${this.url}/esp/files/index.html#/workunits/${wuid}`;
  }
}

/** A service has understood the request, and has said no. */
export class Declined extends Refusal {}

/** The content of a service's answer, or else a refusal with the cluster's own reason. */
export async function answerOf<Schema extends v.GenericSchema>(
  schema: Schema,
  call: Promise<unknown>,
): Promise<v.InferOutput<Schema>> {
  const answer = await call.catch((error: unknown) => {
    if (v.is(Exceptions, { Exceptions: error })) return { Exceptions: error };
    throw error;
  });
  const refused = v.safeParse(Exceptions, answer);
  if (refused.success) {
    throw new Declined(
      `The cluster refused: ${refused.output.Exceptions.Exception.map(({ Message }) => Message).join(' ')}`,
    );
  }
  const parsed = v.safeParse(schema, answer);
  if (!parsed.success) throw new Refusal(`The cluster's answer is not understood: ${v.summarize(parsed.issues)}`);
  return parsed.output;
}

async function chooseTarget(topology: TopologyService, url: string, wanted: string | undefined): Promise<string> {
  const listed = (await answerOf(Targets, topology.TpLogicalClusterQuery({}))).TpLogicalClusters.TpLogicalCluster;
  const targets = listed.filter(({ QueriesOnly }) => !QueriesOnly);
  const ofType = (type: string): string | undefined => targets.find(({ Type }) => Type === type)?.Name;
  const name = wanted ?? (await declaredDefault(topology)) ?? ofType('hthor') ?? ofType('thor') ?? targets[0]?.Name;
  const chosen = targets.find(({ Name }) => Name.toLowerCase() === name?.toLowerCase());
  if (chosen) return chosen.Name;
  const names = targets.map(({ Name }) => Name).join(', ') || 'none';
  throw new Refusal(
    `${url} has no ${wanted === undefined ? 'default target' : 'target of that name'}. Its targets are: ${names}.`,
  );
}

/** A containerised cluster has no default of its own, and declines to be asked. */
async function declaredDefault(topology: TopologyService): Promise<string | undefined> {
  try {
    const { TargetClusters } = await answerOf(Defaults, topology.TpListTargetClusters({}));
    return TargetClusters.TpClusterNameType.find(({ IsDefault }) => IsDefault)?.Name;
  } catch (error) {
    if (error instanceof Declined) return undefined;
    throw error;
  }
}

function environmentCredentials(): Credentials | undefined {
  const { ECL_CLUSTER_USER: user, ECL_CLUSTER_PASSWORD: password } = process.env;
  return user && password !== undefined ? { user, password } : undefined;
}

/** The user name is asked for as a secret too, since a client saves any other answer in the notebook. */
async function askCredentials(url: string, user: User): Promise<Credentials> {
  const { askSecret } = user;
  if (!askSecret) throw new Refusal(`${url} needs credentials. Set ECL_CLUSTER_USER and ECL_CLUSTER_PASSWORD.`);
  warnIfExposed(url, user);
  const name = process.env.ECL_CLUSTER_USER ?? (await askSecret(`User name at ${url} (not shown): `));
  return { user: name, password: await askSecret(`Password at ${url}: `) };
}

function warnIfExposed(url: string, user: User): void {
  const { protocol, hostname } = new URL(url);
  if (protocol === 'https:' || LOOPBACK.test(hostname)) return;
  user.show({ kind: 'stream', name: 'stderr', text: `${url} is not https, so the password travels unencrypted.\n` });
}
