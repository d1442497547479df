import { expect, test } from 'vitest';
import { tokenize } from '../../../main/formats/brace/tokenize.ts';
import { bufferSource } from '../../../main/formats/bytes.ts';
import { hwrReader } from '../../../main/formats/hwr/read.ts';
import { plainValue } from '../../../main/formats/sval/value.ts';
import { parseSValues, writeSValue } from '../../../main/formats/sval/xml.ts';
import { indexScripts } from '../../../main/games/hammerwatch/scripts/index.ts';
import { contentsOf, uint } from '../../support/archives.ts';
import { packed } from '../../support/games/hammerwatch.ts';
import { holds, refusal, survivesDamage, xmlText } from '../formats/support.ts';

const open = (bytes) => hwrReader.open(bufferSource(bytes));
const entry = (path, kind, ...rest) => Buffer.concat([uint(4, path.length), Buffer.from(path), uint(1, kind), ...rest]);

test('a .bin gives stored and packed entries, and names its sound banks', () => {
  const more = [
    entry('a.bank', 0xff, uint(4, 0xffffffff)),
    entry('a.png', 3, uint(4, 2), uint(4, 0), Buffer.from('hi')),
  ];
  const archive = open(packed('A', { 'a.as': 'int a;' }, { more }));
  expect(contentsOf(archive)).toEqual({ 'a.as': Buffer.from('int a;'), 'a.png': Buffer.from('hi') });
  expect(archive.warnings).toEqual([expect.stringContaining('a.bank'), expect.stringContaining('Images')]);
});

test('an unknown value ends the metadata and no more', () => {
  const archive = open(packed('A', { 'a.as': 'x' }, { metadata: 'n\0\x05\x07\0\0\0odd\0\x7a??name\0\x06A\0' }));
  expect([plainValue(archive.metadata), archive.entries.length, archive.warnings.length]).toEqual([{ n: '7' }, 1, 1]);
});

test("the sequel's files and damage are refused plainly", () => {
  expect(refusal(() => open(Buffer.from('HW2R\x04'))).reason).toContain('Hammerwatch II');
  survivesDamage(packed('A', { 'a.as': 'int a; int a; int a; int a;' }), (bytes) => contentsOf(open(bytes)));
  survivesDamage(Buffer.from('<loader>A</loader>\n%// c\n<dict><int name="a">1</int></dict>'), (bytes) =>
    parseSValues(String(bytes)),
  );
});

test('SValue XML is read back as written', () => {
  holds(xmlText, (text) => {
    const dict = {
      type: 'dict',
      text: '',
      children: [{ type: 'string', name: text, text: text.trim(), children: [] }],
    };
    expect(parseSValues(writeSValue(dict))).toMatchObject([dict]);
  });
});

test('every kind of declaration is named, and no prefix of a script fails', () => {
  const code = `namespace A { namespace B::C { enum E { X } } array<int> list = {1, 2}, more; Foo made(1);
    funcdef void F(); shared class S {} class K : Base { int member; };
    const Foo@ get(const string &in s, int = 3) { int inner; } int property { get { return 1; } }
%if DEBUG
    int hidden;
%endif
  }`;
  const keysOf = (text) =>
    indexScripts([{ path: 'a.as', ...tokenize(text, 'angelscript'), fault: null }]).claims.map(({ key }) => key);
  expect(keysOf(code)).toEqual([
    'A::B::C::E',
    'A::list',
    'A::more',
    'A::made',
    'A::K',
    'A::get(const string&, int)',
    'A::property',
  ]);
  for (let length = 0; length < code.length; length++) expect(keysOf(code.slice(length))).toBeInstanceOf(Array);
});
