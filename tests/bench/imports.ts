import { rmSync, statSync } from 'node:fs';
import { inFolder, inSeconds, interleaved, timeDebrief, timeProcess } from './measure.ts';
import { writeAscLog, writeBlfLog, writeCandumpLog, writeNumericCsv } from './simulated-logs.ts';

/** An hour of two buses. */
const FRAMES = 7_200_000;
/** Debian's packages serve the system's own Python, which may not be the first on the path. */
const python = process.env.DEBRIEF_BENCH_PYTHON ?? '/usr/bin/python3';

const PEERS = {
  can: 'import can, sys; print(sum(1 for _ in can.LogReader(sys.argv[1])), can.__version__)',
  pandas: 'import pandas, sys; print(len(pandas.read_csv(sys.argv[1])), pandas.__version__)',
};

function importAnew(file) {
  const project = inFolder('imported.debrief');
  const run = timeDebrief('import', project, file);
  rmSync(project);
  return { ...run, count: run.result.logs[0].rows + run.result.logs[0].frames };
}

function againstPeer(format, file, peer, factor) {
  const [ours, theirs] = interleaved(
    () => importAnew(file),
    () => timeProcess(python, ['-c', PEERS[peer], file]),
  );
  const [count, version] = theirs.stdout.trim().split(' ');
  if (Number(count) !== ours.count) throw new Error(`${peer} read ${count} from ${file}, and debrief ${ours.count}`);
  const ratio = theirs.seconds / ours.seconds;
  const what = `Import ${format}, ${(statSync(file).size / 1e6).toFixed(0)} MB`;
  rmSync(file);
  const peerName = `${peer === 'can' ? 'python-can' : peer} ${version}`;
  return {
    what,
    figure: `${inSeconds(ours.seconds)}; ${peerName} reads it in ${inSeconds(theirs.seconds)}: ${ratio.toFixed(1)} times`,
    target: `${factor} times`,
    met: ratio >= factor,
  };
}

function scaling(format, write) {
  const [small, large] = [100, 1000].map((megabytes) => {
    const file = write({ megabytes });
    const [run] = interleaved(() => importAnew(file));
    rmSync(file);
    return run;
  });
  const ratio = large.seconds / small.seconds;
  return {
    what: `Import ${format}, 1 GB`,
    figure: `${large.peakMb.toFixed(0)} MB of memory; ${inSeconds(large.seconds)}, ${ratio.toFixed(1)} times the ${inSeconds(small.seconds)} of 100 MB`,
    target: '400 MB; 12 times',
    met: large.peakMb <= 400 && ratio <= 12,
  };
}

export const importCases = {
  candump: () => againstPeer('candump', writeCandumpLog({ count: FRAMES }), 'can', 6),
  asc: () => againstPeer('ASC', writeAscLog({ count: FRAMES }), 'can', 6),
  blf: () => againstPeer('BLF', writeBlfLog({ count: FRAMES }), 'can', 6),
  csv: () => againstPeer('numeric CSV', writeNumericCsv({ megabytes: 200 }), 'pandas', 1.2),
  'large-candump': () => scaling('candump', writeCandumpLog),
  'large-csv': () => scaling('numeric CSV', writeNumericCsv),
};
