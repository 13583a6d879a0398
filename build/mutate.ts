// `npm run mutate [-- FILE… OPTION…]` changes the source one expression at a time, and lists the changes that no test
// notices. A FILE may be a folder, or end in lines, as in `onsets.ts:70-90`. Each `--option=value` goes to StrykerJS.
import { existsSync, globSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { projectRoot, runProgram } from './machine.ts';

/** It brings 195 packages, so it is installed on first use and not with the rest. 10.0 kills nothing under Vitest 5. */
const STRYKER_VERSION = '10.1.1';
const DEFAULT_TARGETS = ['electron/models', 'electron/analysis/braking'];
/** Tests that start the service or the command take most of a second each, which is too long for every mutant. */
const STARTS_THE_APP = /tests\/support\/(service|ratings|laptop|debrief)\.ts/;

const HOME = '.cache/stryker';
const packages = path.join(projectRoot, HOME, STRYKER_VERSION, 'node_modules/@stryker-mutator');

async function install(): Promise<void> {
  if (existsSync(path.join(packages, 'vitest-runner'))) return;
  const wanted = ['core', 'vitest-runner'].map((name) => `@stryker-mutator/${name}@${STRYKER_VERSION}`);
  // Without its peers, so that it takes the project's own Vitest.
  const flags = ['--prefix', `${HOME}/${STRYKER_VERSION}`, '--legacy-peer-deps', '--ignore-scripts', '--no-audit'];
  const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];
  if ((await runProgram([...npm, 'install', ...flags, ...wanted])) !== 0) process.exit(1);
}

const filesLike = (pattern: string): string[] => globSync(pattern).map((file) => file.replaceAll(path.sep, '/'));

function sourcesOf(target: string): string[] {
  const relative = path.relative(projectRoot, target).replaceAll(path.sep, '/');
  const found = statSync(relative.replace(/:[\d:-]+$/, ''), { throwIfNoEntry: false });
  if (!found) {
    console.error(`${target} does not exist. Give its path from the top of the repository.`);
    process.exit(2);
  }
  if (!found.isDirectory()) return [relative];
  return filesLike(`${relative}/**/*.ts`).filter((file) => !/(\.test|wording)\.ts$/.test(file));
}

/** A folder's code is held to the tests in that folder and below it. */
async function mutate(folder: string, sources: string[], options: string[]): Promise<number> {
  const tests = filesLike(`${folder}/**/*.test.ts`).filter((file) => !STARTS_THE_APP.test(readFileSync(file, 'utf8')));
  if (tests.length === 0) {
    console.error(`${folder} has no quick tests, so nothing there would notice a change.`);
    return 1;
  }
  const results = `${HOME}/${folder.replaceAll('/', '-')}`;
  const config = {
    mutate: sources,
    plugins: [path.join(packages, 'vitest-runner/dist/src/index.js')],
    testRunner: 'vitest',
    vitest: { configFile: 'build/vitest.mutate.config.ts', related: false },
    coverageAnalysis: 'perTest',
    // Strings are messages, or members of a union that the compiler checks.
    mutator: { excludedMutations: ['StringLiteral'] },
    ignorePatterns: ['/*', '!/electron', '!/tests', '!/build', '!/package.json', '!/vitest.config.ts'],
    disableTypeChecks: false,
    tempDirName: `${HOME}/sandbox`,
    // Counting coverage makes a fit's inner loops some thirty times slower.
    dryRunTimeoutMinutes: 30,
    // A survivor among a module's constants is not tried again for a new test: `--force` does that.
    incremental: true,
    incrementalFile: `${results}.json`,
    reporters: ['clear-text', 'progress', 'html'],
    clearTextReporter: { reportTests: false, logTests: false },
    htmlReporter: { fileName: `${results}.html` },
  };
  writeFileSync(`${results}.config.json`, JSON.stringify(config));
  const stryker = [process.execPath, path.join(packages, 'core/bin/stryker.js')];
  // The tests run in a copy, from where they would not find the public logs.
  const data = path.resolve(process.env.DEBRIEF_TEST_DATA ?? '../shared/data');
  return runProgram([...stryker, 'run', `${results}.config.json`, ...options], {
    env: { ...process.env, DEBRIEF_TEST_DATA: data, DEBRIEF_MUTATION_TESTS: JSON.stringify(tests) },
  });
}

const given = process.argv.slice(2);
const options = given.filter((argument) => argument.startsWith('-'));
const targets = given.filter((argument) => !argument.startsWith('-'));
const sources = (targets.length > 0 ? targets : DEFAULT_TARGETS).flatMap(sourcesOf);

mkdirSync(HOME, { recursive: true });
await install();
for (const folder of new Set(sources.map((file) => path.posix.dirname(file)))) {
  const inFolder = sources.filter((file) => path.posix.dirname(file) === folder);
  if ((await mutate(folder, inFolder, options)) !== 0) process.exitCode = 1;
}
