/** Matches what JavaScript's expressions cannot. Each node becomes a step that knows the step after it. */
import { LIMITS } from '../diagnostics/limits.js';
import { EclError } from '../values/error.js';
import { characterSize } from './found.js';
import { Machine, MATCHED, type Step } from './machine.js';
import {
  contains,
  EMPTY,
  groupsCalled,
  widthOf,
  type Condition,
  type GroupReference,
  type Look,
  type RegexNode,
  type RegexTree,
  type Repeat,
  type Verb,
} from './tree.js';

/** Where a node goes on to, and where (*ACCEPT) inside it goes. */
interface Exits {
  readonly next: Step;
  readonly accept: Step;
}

const FAIL: Step = () => undefined;
const LONGEST_LOOKBEHIND = 255;
const STEPS_A_CHARACTER = 100;

export class Backtracker {
  private readonly first: Step;
  private readonly noCaptures: readonly number[];
  private readonly subroutines = new Map<number, Step>();
  private text: string | undefined;
  private from = 0;
  private stepsLeft = 0;

  constructor(private readonly tree: RegexTree) {
    const finish: Step = (machine) => {
      if (!machine.mayBeEmpty && machine.at === machine.searchStart) return undefined;
      machine.captures = machine.captures.with(1, machine.at);
      return MATCHED;
    };
    this.first = this.compile(tree.root, { next: finish, accept: finish });
    this.noCaptures = new Array<number>(2 * tree.groups.length).fill(-1);
  }

  /** The machine as the first match left it. A retry after an empty match must start at `from` and take something. */
  search(text: string, from: number, isRetry = false): Machine | undefined {
    // The searches that go through one text share their steps.
    const isNewText = from <= this.from || text !== this.text;
    if (isNewText) this.stepsLeft = LIMITS.regexFullSteps.most + STEPS_A_CHARACTER * text.length;
    const machine = new Machine(text, from, !isRetry, this.stepsLeft);
    let isFound = false;
    for (let start = from; !isFound && start <= (isRetry ? from : text.length); start = machine.nextStart) {
      machine.nextStart = start + characterSize(text, start);
      isFound = machine.run(this.first, start, this.noCaptures);
    }
    [this.text, this.from, this.stepsLeft] = [text, from, machine.stepsLeft];
    return isFound ? machine : undefined;
  }

  private compile(node: RegexNode, exits: Exits): Step {
    switch (node.kind) {
      case 'character':
      case 'anchor':
        return nativeStep(node.source, exits.next);
      case 'sequence':
        return node.members.reduceRight((next, member) => this.compile(member, { ...exits, next }), exits.next);
      case 'choice':
        return this.choice(node.members, exits);
      case 'capture':
        return this.framed('group', node.body, exits, (machine) => {
          machine.captures = machine.captures.toSpliced(2 * node.group, 2, machine.leave().at, machine.at);
        });
      case 'atomic':
        return this.framed('group', node.body, exits, (machine) => machine.cut(machine.leave().height));
      case 'repeat':
        return this.repeat(node, exits);
      case 'look':
        return this.look(node, exits.next, FAIL);
      case 'conditional':
        return this.condition(node.condition, this.compile(node.yes, exits), this.compile(node.no, exits));
      case 'backReference':
        return this.backReference(node.target, node.caseless, exits.next);
      case 'call':
        return this.call(groupsCalled(this.tree, node.target)[0] ?? 0, exits.next);
      case 'verb':
        return verbStep(node.verb, node.name, exits);
    }
  }

  /** Runs a body in a frame of its own, which `leave` removes. */
  private framed(role: 'group' | 'branch', body: RegexNode, exits: Exits, leave: (machine: Machine) => void): Step {
    const inner = this.compile(body, { next: before(exits.next, leave), accept: before(exits.accept, leave) });
    return before(inner, (machine) => machine.enter(role));
  }

  private choice(members: readonly RegexNode[], exits: Exits): Step {
    const branches = members.map((member) =>
      contains(member, (node) => node.kind === 'verb' && node.verb === 'THEN')
        ? this.framed('branch', member, exits, (machine) => machine.leave())
        : this.compile(member, exits),
    );
    return branches.reduceRight((rest, branch) => before(branch, (machine) => machine.otherwise(rest)));
  }

  private repeat({ body, min, max, lazy }: Repeat, { next, accept }: Exits): Step {
    const decide = (machine: Machine, rounds: number): Step => {
      if (rounds >= max) return next;
      const again = before(inner, () => machine.enter('group', rounds));
      if (rounds < min) return again;
      machine.otherwise(lazy ? again : next);
      return lazy ? next : again;
    };
    const afterRound: Step = (machine) => {
      const { at, number } = machine.leave();
      // A round that took nothing would take nothing for ever.
      return at === machine.at && max === Infinity && number + 1 >= min ? next : decide(machine, number + 1);
    };
    const inner = this.compile(body, { next: afterRound, accept: before(accept, (machine) => machine.leave()) });
    return (machine) => decide(machine, 0);
  }

  private look({ body, behind, negated }: Look, holds: Step, fails: Step): Step {
    const [found, notFound] = negated ? [fails, holds] : [holds, fails];
    const finish = before(found, (machine) => {
      const { at, height } = machine.leave();
      machine.at = at;
      machine.cut(height - 1);
    });
    const next: Step = behind ? (machine) => (machine.at === machine.frame?.at ? finish : undefined) : finish;
    const inner = this.compile(body, { next, accept: finish });
    const { min, max } = behind ? widthOf(body) : { min: 0, max: 0 };
    const furthest = 2 * (max === Infinity ? LONGEST_LOOKBEHIND : max);
    return (machine) => {
      const { at } = machine;
      machine.otherwise(notFound);
      machine.enter('look');
      for (let distance = min; distance <= Math.min(furthest, at); distance++) {
        machine.at = at - distance;
        machine.otherwise(inner);
      }
      return undefined;
    };
  }

  private condition(condition: Condition, yes: Step, no: Step): Step {
    if (condition.kind === 'look') return this.look(condition, yes, no);
    if (condition.kind === 'never') return no;
    const groups = condition.target === undefined ? undefined : groupsCalled(this.tree, condition.target);
    if (condition.kind === 'captured') {
      return (machine) => (groups?.some((group) => machine.captured(group) !== undefined) ? yes : no);
    }
    return (machine) => {
      const call = machine.innermost(({ role }) => role === 'call');
      return call && (groups?.includes(call.number) ?? true) ? yes : no;
    };
  }

  private backReference(target: GroupReference, caseless: boolean, next: Step): Step {
    const groups = groupsCalled(this.tree, target);
    const fold = caseless ? this.tree.foldCase : String;
    return (machine) => {
      const wanted = groups.map((group) => machine.captured(group)).find((text) => text !== undefined);
      if (wanted === undefined) return undefined;
      const found = machine.text.slice(machine.at, (machine.at += wanted.length));
      return fold(found) === fold(wanted) ? next : undefined;
    };
  }

  /** What a called group captures is forgotten when it returns. */
  private call(group: number, next: Step): Step {
    return (machine) => {
      const { at, captures } = machine;
      if (machine.innermost(({ role }) => role === 'call')?.at === at) checkProgress(machine, group);
      const resume = before(next, () => (machine.captures = captures.with(0, machine.captures[0] ?? 0)));
      machine.enter('call', group, resume);
      return this.subroutine(group);
    };
  }

  /** Compiled on first use, since a group may call itself. */
  private subroutine(group: number): Step {
    let step = this.subroutines.get(group);
    if (!step) {
      const finish: Step = (machine) => machine.leave().resume;
      step = this.compile(this.tree.groups[group] ?? EMPTY, { next: finish, accept: finish });
      this.subroutines.set(group, step);
    }
    return step;
  }
}

function before(next: Step, action: (machine: Machine) => unknown): Step {
  return (machine) => {
    action(machine);
    return next;
  };
}

function nativeStep(source: string, next: Step): Step {
  const expression = new RegExp(source, 'uy');
  return (machine) => {
    expression.lastIndex = machine.at;
    if (!expression.test(machine.text)) return undefined;
    machine.at = expression.lastIndex;
    return next;
  };
}

function checkProgress(machine: Machine, group: number): void {
  if (machine.innermost(({ role, number }) => role === 'call' && number === group)?.at !== machine.at) return;
  throw new EclError('Error in regex search: a group calls itself without taking any character.');
}

function verbStep(verb: Verb, name: string, { next, accept }: Exits): Step {
  switch (verb) {
    case 'ACCEPT':
      return accept;
    case 'FAIL':
      return FAIL;
    case 'START':
      return (machine) => (machine.at === machine.searchStart ? next : undefined);
    case 'KEEP':
      return before(next, (machine) => (machine.captures = machine.captures.with(0, machine.at)));
    case 'MARK':
      return before(next, (machine) => machine.otherwise(FAIL, name));
    default: {
      const giveUp = before(FAIL, (machine) => abandon(machine, verb, name));
      return before(next, (machine) => machine.otherwise(giveUp));
    }
  }
}

/** Backtracking onto a verb gives up the innermost call or assertion, or else the whole attempt. */
function abandon(machine: Machine, verb: Verb, name: string): void {
  const skipTo = verb === 'SKIP' && name ? machine.choices.findLast(({ mark }) => mark === name)?.at : machine.at;
  if (skipTo === undefined) return;
  const frame = machine.innermost(({ role }) => role !== 'group' && (role !== 'branch' || verb === 'THEN'));
  machine.cut(frame?.height ?? 0);
  if (frame) return;
  if (verb === 'COMMIT') machine.nextStart = Infinity;
  if (verb === 'SKIP') machine.nextStart = Math.max(machine.nextStart, skipTo);
}
