import type { ErrorData } from '../../shared/errors.ts';
import { splitPath } from './format.ts';
import { prompt } from './prompt.tsx';

export const askPassword = ({ file = '', reason }: ErrorData) =>
  prompt({
    title: `Password for ${splitPath(file).name}`,
    intro: `${reason.charAt(0).toUpperCase()}${reason.slice(1)}. The mod's page usually gives it.`,
    label: 'Password',
    action: 'Open',
  });
