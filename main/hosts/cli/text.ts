import type { Card } from '../../../shared/card.ts';
import { errorText } from '../../../shared/errors.ts';
import type { Build, Change, DeployResult, Finding, Mod, Separator } from '../../../shared/model.ts';

/** A mod's text must not move the cursor or forge a line. */
export const plain = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

export const count = (n: number, noun: string, plural = `${noun}s`): string => `${n} ${n === 1 ? noun : plural}`;

export function table(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, at) => rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

export function modLines(mods: Mod[]): string[] {
  return table(
    mods.map((mod, index) => {
      const notes = [
        mod.kind !== 'installed' && mod.kind,
        mod.build?.status === 'failed' && 'build failed',
        mod.conflicts.total > 0 && count(mod.conflicts.total, 'conflict'),
        mod.note,
      ];
      return [
        `${index + 1}.`,
        mod.enabled ? '[x]' : '[ ]',
        mod.name,
        mod.version,
        mod.id,
        notes.filter(Boolean).join(', '),
      ];
    }),
  );
}

export function listLines({ mods, separators }: { mods: Mod[]; separators: Separator[] }): string[] {
  const headingsAt = (at: number): string[] =>
    separators.filter(({ index }) => index === at).map(({ name }) => `-- ${name} --`);
  return [...modLines(mods).flatMap((line, at) => [...headingsAt(at), line]), ...headingsAt(mods.length)];
}

export function findingLines({ severity, rule, message, fix, file, line }: Finding, modName?: string): string[] {
  const place = [modName, file && `${file}${line ? `:${line}` : ''}`].filter(Boolean).join(', ');
  return [`${severity} [${rule}] ${place ? `${place}: ` : ''}${message}`, ...(fix ? [`    ${fix}`] : [])];
}

export const findingLinesAmong = (mods: Mod[], findings: Finding[]): string[] =>
  findings.flatMap((finding) => findingLines(finding, mods.find(({ id }) => id === finding.mod)?.name));

export function buildLines(build: Build): string[] {
  if (build.error) return [`${build.modName} failed to build: ${errorText(build.error)}`];
  const work = `${build.recompressed} of ${count(build.files, 'file')} compressed`;
  return [
    `Built ${build.modName} in ${build.durationMs} ms (${work}).`,
    ...build.warnings.flatMap((warning) => findingLines(warning)),
  ];
}

export const cardLines = ({ title, subtitle, sections }: Card): string[] => [
  [title, subtitle].filter(Boolean).join(': '),
  ...sections.flatMap(({ label, lines }) => [`  ${label}`, ...lines.map((line) => `    ${line}`)]),
];

export const changeLines = (changes: Change[]): string[] =>
  table(changes.map((change) => [`  ${change.action}`, `${change.path}${change.backup ? ' (backed up first)' : ''}`]));

export const keptLines = ({ kept }: DeployResult): string[] =>
  [...Map.groupBy(kept, ({ reason }) => reason)].flatMap(([reason, files]) => [
    ...files.map(({ path, keptAt }) => `A version of ${path} is kept at ${keptAt}`),
    `    ${reason}`,
  ]);
