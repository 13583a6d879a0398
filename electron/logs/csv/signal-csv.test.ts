import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { readWith } from '../../../tests/support/memory-log.ts';
import { hasSharedData, sharedPath } from '../../../tests/support/shared-data.ts';
import { MAX_LINE_BYTES } from '../text/line-blocks.ts';
import { signalCsvReader } from './signal-csv.ts';

const read = (content, options = {}) => readWith(signalCsvReader, content, { options, name: 'run.csv' });
const firstTable = async (content, options) => (await read(content, options)).tables[0];

const CLEAN = 'time [s],speed [km/h],load [N]\n0.0,54.07,1250.5\n0.1,,1300.0\n0.2,-1.25,980.5\n0.3,54.30,990.5\n';
const TABLE = {
  columns: [
    { name: 'speed', unit: 'km/h' },
    { name: 'load', unit: 'N' },
  ],
  times: [0, 0.1, 0.2, 0.3],
  values: [
    [54.07, NaN, -1.25, 54.3],
    [1250.5, 1300, 980.5, 990.5],
  ],
};
const ROWS = CLEAN.slice(CLEAN.indexOf('\n') + 1);
const european = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

describe('the same log, however it was saved', () => {
  test.each([
    ['clean', CLEAN],
    ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['semicolons and decimal commas', european],
    ['a separator line', `sep=;\n${european}`],
    ['thousands points', european.replace(/;1(\d{3})/g, ';1.$1')],
    ['thousands spaces', european.replace(/;1(\d{3})/g, ';1\u202f$1')],
    ['thousands commas in quotes', CLEAN.replace(/,1(\d{3}\.\d)/g, ',"1,$1"')],
    ['decimal commas in quotes', european.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ',')],
    ['a point in the time and commas elsewhere', european.replace(/^0,/gm, '0.')],
    ['quotes after spaces', CLEAN.replace(/[^,\n]+/g, ' "$&"')],
    ['separators at the ends', `${CLEAN.replaceAll('\n', ',\n')},,,\n`],
    ['an empty first column', CLEAN.replace(/^(?=.)/gm, ',')],
    ['blank rows', CLEAN.replaceAll('\n', '\n\n  \n,,\n')],
    ['titles', `Brake test, dry track\n\nRate,10\nLimits,0,100\n${CLEAN}`],
    ['titles with commas above semicolons', `Run 3, dry, ACC\nDriver A, car B\n${european}`],
    ['group names above the header', `Clock,Car,Trailer\n${CLEAN}`],
    ['a row of units', `Time,speed,load\ns,km/h,N\n${ROWS}`],
    ['a row of units in brackets', `Time,speed,load\n[s],[km/h],(N)\n${ROWS}`],
    ['other brackets and case', `TIME (sec),speed{km/h},load <N>\n${ROWS}`],
    ['units after a slash or "in"', `t / s,speed / km/h,load in N\n${ROWS}`],
    ['full-width characters', `時間（秒）,ｓｐｅｅｄ［ｋｍ／ｈ］,load【N】\n${ROWS.replace('54.07', '５４．０７')}`],
    ['a header behind #', `# ${CLEAN}`],
    ['units in the cells', `t [s],speed,load\n${ROWS.replace(/,(-?[\d.]+),/g, ',$1 km/h,').replaceAll('\n', 'N\n')}`],
    ['typographic minus', CLEAN.replace('-', '\u2212')],
    ['accountants’ minus', CLEAN.replace('-1.25', '(1.25)')],
    ['NaN for an empty cell', CLEAN.replace(',,', ',NaN,')],
    ['a Markdown fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    [
      'details that name the time, as LabVIEW writes them',
      `X_Dimension,Time,Time\nDelta_X,0.1,0.1\n${CLEAN.replace('time', 'X_Value')}`,
    ],
    ['no last line ending', CLEAN.trimEnd()],
    ['zeros after the end', CLEAN + '\0'.repeat(100)],
  ])('%s', async (_, content) => {
    expect(await read(content)).toMatchObject({ tables: [TABLE], skipped: [], warnings: [], truncated: null });
  });

  test('Shift_JIS and Windows-1252', async () => {
    const japanese = Buffer.concat([Buffer.from('8e9e8ad45b735d2c91ac9378', 'hex'), Buffer.from('\n0,1\n1,2\n')]);
    expect((await firstTable(japanese)).columns).toEqual([{ name: '速度', unit: '' }]);
    const western = Buffer.from('t [s];Öl [°C]\n0;1\n1;2\n', 'latin1');
    expect((await firstTable(western)).columns).toEqual([{ name: 'Öl', unit: '°C' }]);
  });
});

describe('columns', () => {
  test('keeps details above the header', async () => {
    const { metadata } = await read(`Brake test\nDate,27,10,2020\n# Driver: Sato\n${CLEAN}`);
    expect(metadata).toEqual({ 'Line 1': 'Brake test', Date: '27, 10, 2020', Driver: 'Sato' });
  });

  test('keeps repeated names, indexes and remarks', async () => {
    const { columns } = await firstTable('t [s],v,v,wheel[2],Speed (FL),\n0,1,2,3,4,5\n1,1,2,3,4,5\n');
    expect(columns.map(({ name }) => name)).toEqual(['v', 'v', 'wheel[2]', 'Speed (FL)', 'Column 6']);
  });

  test('codes words, and reads switches as 1 and 0', async () => {
    const { columns, values } = await firstTable(
      't [s],a,b,c\n0,True,ON,ACC\n1,FALSE,off,"Human,\nalert"\n2,,On,ACC\n',
    );
    expect(values).toEqual([
      [1, 0, NaN],
      [1, 0, 1],
      [0, 1, 0],
    ]);
    expect(columns.map(({ isText }) => Boolean(isText))).toEqual([false, false, true]);
    expect([...columns[2].labels.values()]).toEqual(['ACC', 'Human,\nalert']);
  });

  test('keeps a gear lever’s letters and digits alike', async () => {
    const { columns } = await firstTable('t [s],gear\n0,P\n1,N\n2,1\n3,2\n');
    expect([...columns[0].labels.values()]).toEqual(['P', 'N', '1', '2']);
  });

  test('decides a column that stays empty for a long time by its first cell', async () => {
    const quiet = Array.from({ length: 1200 }, (_, row) => `${row};;\n`).join('');
    const { columns, values } = await firstTable(`t [s];gap;note\n${quiet}1200;12,5;cone\n1201;1,250;\n`);
    expect(values[0].slice(-2)).toEqual([12.5, 1.25]);
    expect(columns[1]).toMatchObject({ isText: true, labels: new Map([[0, 'cone']]) });
  });

  test('asks for the decimal mark where no number shows it', async () => {
    const text = 't [s];gap\n0;1,250\n1;2,500\n';
    await expect(read(text)).rejects.toMatchObject({
      message: expect.stringContaining('run.csv, line 2: "1,250" may be 1250 or 1.25'),
      question: { option: 'decimal' },
    });
    expect((await firstTable(text, { decimal: 'comma' })).values).toEqual([[1.25, 2.5]]);
    expect((await firstTable(text, { decimal: 'point' })).values).toEqual([[1250, 2500]]);
  });

  test('asks where a column would be all thousands by the mark of the others', async () => {
    const text = 't [s];load;gap\n0.0;3,000;30.000\n0.1;3,001;29.857\n';
    await expect(read(text)).rejects.toMatchObject({ question: { option: 'decimal', excerpt: ['3,000'] } });
    expect((await firstTable(text, { decimal: 'comma' })).values).toEqual([
      [3, 3.001],
      [30, 29.857],
    ]);
    expect((await firstTable(text, { decimal: 'point' })).values).toEqual([
      [3000, 3001],
      [30, 29.857],
    ]);
    expect((await firstTable('t [s];load\n0,0;980\n0,1;3.001\n')).values).toEqual([[980, 3001]]);
    expect((await firstTable('t [s];v;load\n0;5,5;4.900\n1;5,5;4.901\n')).values[1]).toEqual([4900, 4901]);
  });

  test.each([
    ['R', (row) => `"${2 * row + 3}"`],
    ['pandas', (row) => row],
  ])('moves the names along where %s numbered the rows', async (_, numberOf) => {
    let row = 0;
    const text = CLEAN.replace(/[a-z]+ \[.+?\]/g, '"$&"');
    const { times, values, columns } = await firstTable(text.replace(/^(?=\d)/gm, () => `${numberOf(row++)},`));
    expect({ times, values: values.slice(1), columns: columns.slice(1) }).toEqual(TABLE);
  });

  test('warns of any other column that the header has no place for', async () => {
    const { tables, warnings } = await read('t [s],v\n"1",4.5,7\n"2",5.5,8\n"3",6.5,9\n');
    expect(tables[0]).toMatchObject({
      times: [1, 2, 3],
      values: [
        [4.5, 5.5, 6.5],
        [7, 8, 9],
      ],
    });
    expect(warnings).toEqual([expect.stringContaining('more cells than the header has names')]);
  });

  test('follows the columns by name and unit under a later header', async () => {
    const { tables, warnings, skipped } = await read(
      `${CLEAN}\nLoad [N],Time [s],speed [mph],rpm\n700.5,0.4,33,900\n700.5,0.45\n${CLEAN.split('\n')[0]}\n0.5,55,600\n`,
    );
    expect(tables[0]).toMatchObject({
      times: [...TABLE.times, 0.4, 0.5],
      values: [
        [...TABLE.values[0], NaN, 55],
        [...TABLE.values[1], 700.5, 600],
      ],
    });
    expect(warnings).toEqual([expect.stringMatching(/^Line 7 is a header with other columns.*: speed \[mph\], rpm\./)]);
    expect(skipped.map(({ place }) => place)).toEqual([7, 9, 10]);
  });

  test('a later row of units, or another name for the time, changes nothing in silence', async () => {
    const first = 'time,speed,gap\ns,km/h,m\n0,50,30\n1,51,29\n2,52,28\n';
    const renamed = await firstTable(`${first}t [sec],gap [metres],speed [kph]\n3,27,53\n`);
    expect(renamed.values).toEqual([
      [50, 51, 52, 53],
      [30, 29, 28, 27],
    ]);
    const { tables, warnings } = await read(`${first}time,speed,gap\ns,m/s,m\n3,14,27\n`);
    expect(tables[0].values).toEqual([
      [50, 51, 52, NaN],
      [30, 29, 28, 27],
    ]);
    expect(warnings).toEqual([expect.stringContaining('another unit: speed [m/s]')]);
    expect((await read(`${first}time,rpm,torque\n3,900,80\n`)).warnings).toEqual([
      expect.stringContaining('Line 6 looks like a header'),
    ]);
  });

  test.each([
    '# resynced: date, time, position, speed, height',
    'Time,Mon Mar 25 10:00:05 2024\nDriver,A',
    'time,km/h,N',
    'Channel,time,speed,load\nMin,0,-1.25,980.5',
  ])('takes %j for no header', async (lines) => {
    expect(await read(CLEAN.replace('0.3,', `${lines}\n0.3,`))).toMatchObject({ tables: [TABLE], warnings: [] });
  });

  test('keeps the header above rows of details', async () => {
    const text = CLEAN.replace('\n', '\nOffset,0,0\nSensor,VBOX,Cell\n');
    expect(await firstTable(text)).toEqual(TABLE);
  });

  test('keeps a run’s number and an address, though they resemble a date and a clock', async () => {
    const rows = [0, 1, 2, 3].map((row) => `${row},20240325100000,10.10.10.10${row >> 1}\n`).join('');
    expect((await firstTable(`t [s],run,host\n${rows}`)).columns.map(({ name }) => name)).toEqual(['run', 'host']);
  });

  test('takes the header line that it is given', async () => {
    const { columns } = await firstTable(`t [s],a,b\n${CLEAN}`, { headerLine: 1 });
    expect(columns.map(({ name }) => name)).toEqual(['a', 'b']);
  });

  test('accepts short rows from a logger that always leaves out empty cells', async () => {
    const log = await read('t [s],v,mark\n0,1\n1,2\n2,3,7\n3,4\n4,5\n');
    expect(log).toMatchObject({
      skipped: [],
      tables: [
        {
          values: [
            [1, 2, 3, 4, 5],
            [NaN, NaN, 7, NaN, NaN],
          ],
        },
      ],
    });
  });
});

describe('damage', () => {
  test.each(['#DIV/0!', 'about 54', 'inf', '54 mph', '5.4.07'])(
    'reports the cell %j, and keeps its row',
    async (cell) => {
      const { tables, warnings } = await read(CLEAN.replace('54.07', cell));
      expect(tables[0].values).toEqual([[NaN, NaN, -1.25, 54.3], TABLE.values[1]]);
      expect(warnings).toEqual([expect.stringContaining(`"speed": 1 cell was left empty (line 2), such as "${cell}"`)]);
    },
  );

  test.each([
    ['0.15,1', /fewer cells/],
    ['0.15,1,2,3', /more cells/],
    ['0.15,"1,2', /quote/],
    ['soon,1,2', /time/],
    ['# cone hit,1,2', /comment/],
    ['time [s],speed [km/h],load [N]', /header/],
    ['x'.repeat(MAX_LINE_BYTES + 1), /longer/],
  ])('skips bad line %#, and says why', async (line, reason) => {
    const { tables, skipped } = await read(CLEAN.replace('0.2,', `${line}\n0.2,`));
    expect(tables).toEqual([TABLE]);
    expect(skipped).toEqual([{ place: 4, reason: expect.stringMatching(reason) }]);
  });

  test('two stray quotes cost one row, not those between them', async () => {
    const { tables, skipped } = await read('t [s],v,note\n0,5,a\n1,6,"start\n2,7,\n3,8,b\n4,9,rim 17"\n5,9,c\n');
    expect(tables[0].times).toEqual([0, 2, 3, 4, 5]);
    expect(skipped).toEqual([{ place: 3, reason: expect.stringContaining('quote') }]);
  });

  test('a note of two lines is no row, though its second holds numbers', async () => {
    const log = await read('t [s],v,note\n0.0,5,a\n0.1,6,"cones at\n10,20,30 m"\n0.2,7,b\n');
    expect(log).toMatchObject({ skipped: [], tables: [{ times: [0, 0.1, 0.2] }] });
  });

  test('a run of zeros near the start costs no more than its line', async () => {
    const text = CLEAN.replace('0.2,', `0.15,5${'\0'.repeat(512)}\n0.2,`);
    expect(signalCsvReader.recognises({ head: Buffer.from(text) }, {})).toBe(true);
    expect(await read(text)).toMatchObject({ tables: [TABLE], skipped: [{ place: 4 }] });
  });

  test('never takes a cut last line for a shorter number', async () => {
    const line = '0.4,54.41,1234.5';
    for (let length = 1; length < line.length; length++) {
      const { tables, truncated, warnings } = await read(CLEAN + line.slice(0, length));
      expect(tables[0].values[1].filter(Number.isFinite)).toEqual(TABLE.values[1]);
      expect(truncated ?? warnings[0]).toMatch(/middle of line 6|last line \(6\)/);
    }
  });

  test('warns where it cannot tell whether the last number is whole', async () => {
    const { tables, warnings } = await read('t [s],v\n0,1.25\n1,1.5\n2,1.125\n3,1.7');
    expect(tables[0].values[0].at(-1)).toBe(1.7);
    expect(warnings).toEqual([expect.stringContaining('may be cut')]);
  });

  test.each([
    ['time [s],speed\n', /no rows/],
    [',,\n,,\n', /no table/],
    ['time [s],\n0,\n1,\n', /no signals/],
    ['a,b\n5,1\n3,0\n4,1\n', /no time column/],
    ['time,v\nearly,1\nlate,0\n', /line 2: "early" in column "time" is not a time/],
    ['time [s],v\n0,0,54,07\n0,1,54,18\n', /line 2: the rows have more cells/],
    [`t${',v'.repeat(20_000)}\n`, /more than 16384 columns/],
  ])('refuses file %#', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

test.skipIf(!hasSharedData).each([
  ['reference/approaches.csv', 0, 4],
  ['reference/trailer.csv', 0, 9],
  ['drives/openacc/JRC-low-speed_part9_1.csv', 5, 21],
  ['drives/openacc/Vicolungo_JRC-VC_280219_part2.csv', 5, 54],
  ['drives/openlka/silverado_braking.csv', 0, 56],
])('reads %s as papaparse and Number do', async (file, detailLines, numericColumns) => {
  const text = readFileSync(sharedPath(file), 'utf8');
  const [header, ...rows] = Papa.parse(text, { skipEmptyLines: true }).data.slice(detailLines);
  const { tables, skipped } = await read(text);
  const [{ columns, times, values }] = tables;
  const cells = (column) => rows.map((row) => ({ '': NaN, True: 1, False: 0 })[row[column]] ?? Number(row[column]));

  expect(skipped).toEqual([]);
  expect(times).toEqual(cells(0));
  const numeric = columns.filter(({ isText }) => !isText);
  expect(numeric).toHaveLength(numericColumns);
  for (const column of numeric) {
    const position = header.indexOf(column.unit ? `${column.name} [${column.unit}]` : column.name);
    expect(values[columns.indexOf(column)]).toEqual(cells(position));
  }
});

describe('a wide table without a header', () => {
  const rows = [0, 0.1, 0.2, 0.3].map((time) => `${time},5${',0'.repeat(28)}\n`).join('');

  test.each([
    ['a title and details', `Run 3\nDriver,Sato\n${rows}`, 5],
    ['an error in its first row', rows.replace('5', '#DIV/0!'), NaN],
    ['a lone point, as SAS writes no value', rows.replace('5', '.'), NaN],
  ])('keeps every row, with %s', async (_, content, first) => {
    const { columns, times, values } = await firstTable(content, { timeColumn: 'Column 1' });
    expect([columns[0].name, times, values[0]]).toEqual(['Column 2', [0, 0.1, 0.2, 0.3], [first, 5, 5, 5]]);
  });

  test('is not what a header of numbers makes it', async () => {
    const header = ['x', ...Array.from({ length: 29 }, (_, i) => 101 + i)];
    expect((await firstTable(`${header}\n${rows}`, { timeColumn: 'x' })).columns[0].name).toBe('101');
  });
});
