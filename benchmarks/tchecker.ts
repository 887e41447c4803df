// Times TChecker on our export of a protocol, with its reading and its search apart.
import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';
import { basename } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { Failure } from './failure.js';

/** Milliseconds of processor time. With no states, it was stopped, and would have taken longer. */
export interface TcheckerRun {
  readonly reading: number;
  readonly searching: number;
  readonly states?: number;
}

/** Node cannot tell a child's processor time, or limit it. The limit is $0. */
const TIMED = 'TIMEFORMAT="USED %3U %3S %3R"; ulimit -S -c 0 -t "$0"; time "$@"';
const OUT_OF_TIME = 128 + constants.signals.SIGXCPU;

function timed(
  command: readonly string[],
  seconds: number,
): { output: string; used: number; elapsed: number; isStopped: boolean } {
  const { error, status, stdout, stderr } = spawnSync(
    'bash',
    ['-c', TIMED, String(seconds), ...command],
    { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } },
  );
  if (error) throw new Failure(`"${command[0]}" is timed by bash: ${error.message}`);
  const [user, system, elapsed] = (/^USED (.*)/m.exec(stderr)?.[1] ?? '')
    .split(' ')
    .map((figure) => 1000 * Number(figure));
  return {
    output: stdout + stderr,
    used: user + system,
    elapsed,
    isStopped: status === OUT_OF_TIME,
  };
}

/** One search of the whole graph, which is stopped after so many seconds. */
export function timeTchecker(peer: readonly string[], path: string, seconds: number): TcheckerRun {
  const model = `${path}.tck`;
  spawnSync(process.execPath, [manifest.bin.toast, 'export', path, '--to=tchecker', '-o', model]);
  const seeking = (label: string): ReturnType<typeof timed> =>
    timed([...peer, '-a', 'aLU-covreach', '-l', label, model], seconds);

  const { output, used, elapsed, isStopped } = seeking('stuck');
  if (isStopped) {
    // It refuses an unknown label as soon as it has read the model.
    const probe = seeking('unknown');
    const searching = probe.isStopped ? 0 : Math.max(0, used - probe.used);
    return { reading: probe.used, searching };
  }
  if (!/^REACHABLE false$/m.test(output))
    throw new Failure(`"${peer[0]}" did not verify ${basename(path)}: ${output}`);
  const field = (name: string): number =>
    Number(new RegExp(`^${name} (.*)`, 'm').exec(output)?.[1]);
  // Its own figure is by the wall clock.
  const searching = used * Math.min(1, (1000 * field('RUNNING_TIME_SECONDS')) / elapsed);
  return { reading: used - searching, searching, states: field('STORED_STATES') };
}
