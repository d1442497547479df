import { expect, test } from 'vitest';
import { parseCell } from '../../../main/formats/twdb/cells.ts';
import { LOC_DEFINITION } from '../../../main/formats/twdb/loc.ts';
import { readTsv, readTsvHeader, tsvRowLines } from '../../../main/formats/twdb/tsv.ts';

const HEAD = 'key\ttext\ttooltip\n#Loc;1;text/db/x.loc\t\t\n';
const read = (text) => readTsv(Buffer.from(text), () => [LOC_DEFINITION]);

test.each([
  ['doubled quotes', `${HEAD}a\t"The ""Big"" One"\tFALSE\n`, ['The "Big" One'], true],
  ['a comma', `${HEAD}a\t"Pots, pans"\tFALSE\n`, ['Pots, pans'], true],
  ['a cell over two lines', `${HEAD}a\t"One\r\nTwo"\tfalse\nb\tx\tfalse`, ['One\nTwo', 'x'], true],
  ['semicolons', 'key;text;tooltip\r\n"#Loc;1;text/db/x.loc";;\r\na;"x; ""y""";FALSCH\r\n;;\r\n', ['x; "y"']],
  ['commas', 'sep=,\nkey,text,tooltip\n#Loc;1;text/db/x.loc,,\na,"x, y",TRUE\n', ['x, y']],
  ['a quoted second line', 'key\ttext\ttooltip\n"#Loc;1;text/db/x.loc"\t\t\na\t"x;y"\tfalse\n', ['x;y']],
  ['a split second line', 'key\ttext\ttooltip\r#Loc\t1\ttext/db/x.loc\ra\tx\tfalse\r', ['x']],
  ['moved columns', 'text\tkey\ttooltip\n\t#Loc;1;text/db/x.loc\t\nx\ta\tfalse\n', ['x']],
  ["RPFM's speech", `${HEAD}a\t"Lads, run!"\tfalse\r\n`, ['"Lads, run!"']],
  ["RPFM's speech beside FALSE", `${HEAD}a\t"Run!"\tFALSE\nb\t"Lads, run!"\tFALSE`, ['"Run!"', '"Lads, run!"']],
  ["RPFM's speech over two rows", `${HEAD}a\t"One\tfalse\nb\tTwo"\tfalse\n`, ['"One', 'Two"']],
  ["RPFM's copy of doubled quotes", `${HEAD}a\t"A ""B"""\tfalse\n`, ['"A ""B"""'], false],
])('texts with %s', (_, text, texts, undone) => {
  const { rows, quotes } = read(text);
  expect(readTsvHeader(Buffer.from(text)).path).toBe('text/db/x.loc');
  expect([rows.map((row) => row[1]), quotes?.undone]).toEqual([texts, undone]);
});

test('rows keep their lines past comments and long cells, and a blank cell is reported', () => {
  const text = `${HEAD}# Units\na\t"One\nTwo"\tFALSE\nb\tx\n`;
  expect(read(text)).toMatchObject({ comments: [3], blanks: [{ line: 6, column: 'tooltip' }] });
  expect(tsvRowLines(Buffer.from(text))).toEqual([4, 6]);
  expect(() => read(`${HEAD}a spaces for tabs\n`)).toThrow('1 cells, but the header names 3');
});

test('a decimal comma is read, unless it may separate thousands', () => {
  const fields = [
    { name: 'key', type: 'StringU8' },
    { name: 'value', type: 'F32' },
  ];
  const values = (...cells) => {
    const text = `key\tvalue\n#x_tables;1;db/x_tables/y\n${cells.map((cell) => `1,5\t${cell}\n`).join('')}`;
    return readTsv(Buffer.from(text), () => [{ version: 1, fields, keys: [0] }]).rows.flat();
  };
  expect(values('-0,25', '1,500')).toEqual(['1,5', -0.25, '1,5', 1.5]);
  expect(values('1.500')).toEqual(['1,5', 1.5]);
  expect(() => values('1,500')).toThrow('thousands');
  expect(() => values('0,5', '1.500')).toThrow('thousands');
});

test('a whole number may have zeros for decimals, but not three', () => {
  const whole = (text) => parseCell({ name: 'n', type: 'I32' }, text);
  expect(['12.0', '-12,00'].map(whole)).toEqual([12, -12]);
  for (const text of ['12.000', '12.5']) expect(() => whole(text)).toThrow('whole number');
});
