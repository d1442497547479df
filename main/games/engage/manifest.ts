import { isUtf8 } from 'node:buffer';
import { orFault, UserError } from '../../../shared/errors.ts';
import { sniffText } from '../../formats/text/decode.ts';
import { parseYaml, type YamlValue } from '../../formats/yaml/parse.ts';
import type { Finding, Need } from '../contract/index.ts';
import type { ManifestFile } from '../kit/mod-folders.ts';
import { CONFIG } from './build/paths.ts';
import { finding, type rules } from './rules.ts';

const REQUIRED = ['id', 'name', 'description', 'author'] as const;

export interface Config extends Record<(typeof REQUIRED)[number], string> {
  needs: Need[];
  findings: Finding[];
}

const noConfig = (): Config => ({ id: '', name: '', description: '', author: '', needs: [], findings: [] });

const isBlank = (value: YamlValue | undefined): boolean => !value || value === '~' || value === 'null';

/** As much as can be read, and each fault at which Cobalt stops the game. */
export function readConfig(bytes: Buffer): Config {
  const config = noConfig();
  const crash = (rule: keyof typeof rules, cause: string, fix: string, line?: number | null): void => {
    config.findings.push(
      finding(rule, `The game crashes at boot, as ${CONFIG} ${cause}.`, { file: CONFIG, line, fix }),
    );
  };
  const { text, encoding } = sniffText(bytes);
  if (encoding !== 'utf-8' || !isUtf8(bytes)) crash('not-utf8', 'is not UTF-8', 'Save it as UTF-8.');

  const document = orFault(() => parseYaml(text));
  if (document instanceof UserError) {
    const fix = 'Mend the line. A value that holds ": " needs quotes, and indents are spaces.';
    crash('config-invalid', `is ${document.data.reason}`, fix, document.data.line);
    // A slip elsewhere in the file must not make it another mod.
    return { ...config, id: /^id:[ \t]+["']?([^\s"']+)/m.exec(text)?.[1] ?? '' };
  }
  const values = document.value || new Map();
  if (!(values instanceof Map)) {
    crash('config-invalid', 'is not a set of keys and values', 'Write "key: value", with a space after the colon.', 1);
    return config;
  }

  for (const key of [...REQUIRED, 'repository'] as const) {
    const value: YamlValue | undefined = values.get(key);
    if (value && typeof value !== 'string') {
      crash('config-invalid', `has more than text for "${key}"`, 'Put the value in quotes.', document.lineOf(key));
    } else if (key !== 'repository') {
      config[key] = value ?? '';
      if (value === undefined) crash('config-key-missing', `lacks "${key}"`, `Add a line "${key}: ...".`);
    }
  }
  for (const key of ['dependencies', 'optional_dependencies']) {
    const list: YamlValue | undefined = values.get(key);
    const optional = key !== 'dependencies';
    if (Array.isArray(list) && list.every((id) => typeof id === 'string')) {
      const needs = list.map((id, at) => ({ id, name: id, optional, file: CONFIG, line: document.lineOf(key, at) }));
      // Cobalt looks at dependencies only in a mod that has an id.
      if (config.id) config.needs = config.needs.concat(needs);
    } else if (!isBlank(list) && !optional) {
      crash('config-invalid', `has no list of ids for "${key}"`, `Write "${key}: [one.id]".`, document.lineOf(key));
    }
  }
  return config;
}

export const manifest: ManifestFile<Config> = { file: CONFIG, read: readConfig, absent: noConfig() };
