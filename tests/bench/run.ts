// `npm run bench [-- CASE…]` prints a row of docs/performance.md for each case, and fails where a target is missed.
import { cpus, totalmem } from 'node:os';
import { importCases } from './imports.ts';
import { modelCases } from './models.ts';
import { savingCases } from './saving.ts';
import { windowCases } from './window.ts';

const cases = { ...importCases, ...modelCases, ...savingCases, ...windowCases };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(cases);
if (!chosen.every((name) => Object.hasOwn(cases, name))) {
  console.error(`The cases are: ${Object.keys(cases).join(', ')}`);
  process.exit(2);
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${(totalmem() / 2 ** 30).toFixed(0)} GiB, Node ${process.versions.node}\n`,
);
console.log('| Case | Measured | Target |\n| --- | --- | --- |');
for (const name of chosen) {
  try {
    const { what, figure, target, met } = await cases[name]();
    console.log(`| ${what} | ${figure} | ${target}${met ? '' : ', missed'} |`);
    if (!met) process.exitCode = 1;
  } catch (error) {
    console.log(`| ${name} | not measured: ${error.message.trim().replaceAll('\n', ' ')} | |`);
    process.exitCode = 1;
  }
}
