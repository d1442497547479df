import { useState } from 'react';
import type { Choice } from '../../shared/model.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import type { Close } from '../ui/dialogs.tsx';
import { splitPath } from '../ui/format.ts';

/** By a choice's key, whether it is an update. */
export type Answers = Record<string, boolean>;

export function UpdateDialog({ choices, close }: { choices: Choice[]; close: Close<Answers> }) {
  const [answers, setAnswers] = useState<Answers>(() =>
    Object.fromEntries(choices.map(({ key, updates }) => [key, updates !== null])),
  );
  const actions = (
    <>
      <Button onPress={() => close()}>Cancel</Button>
      <Button variant="primary" type="submit" autoFocus>
        Install
      </Button>
    </>
  );
  return (
    <Dialog
      title={choices.length === 1 ? 'Is this an update?' : 'Are these updates?'}
      intro="You have a similar mod, and the files do not say whether it is the same one. You can undo either answer."
      actions={actions}
      close={close}
      onSubmit={() => close(answers)}
    >
      <div className="stack">
        {choices.map((choice) => (
          <Question
            key={choice.key}
            choice={choice}
            answer={answers[choice.key]}
            onAnswer={(isUpdate) => setAnswers({ ...answers, [choice.key]: isUpdate })}
          />
        ))}
      </div>
    </Dialog>
  );
}

interface QuestionProps {
  choice: Choice;
  answer: boolean | undefined;
  onAnswer(isUpdate: boolean): void;
}

function Question({ choice, answer, onAnswer }: QuestionProps) {
  const option = (isUpdate: boolean, words: string) => (
    <label className="choice">
      <input type="radio" name={choice.key} checked={answer === isUpdate} onChange={() => onAnswer(isUpdate)} />
      {words}
    </label>
  );
  return (
    <fieldset className="choice-group" aria-label={choice.name}>
      <dl className="update-pair">
        <Version title="You have" {...(choice.unsure ?? choice)} />
        <Version title="New" {...choice} />
      </dl>
      {option(true, 'It is an update: replace the one that I have')}
      {option(false, 'It is another mod: keep both')}
    </fieldset>
  );
}

function Version({ title, name, version, source }: { title: string; name: string; version: string; source: string }) {
  return (
    <>
      <dt className="soft">{title}</dt>
      <dd>
        <strong>{name}</strong> <span className="figure">{version}</span>
        <div className="soft">from {splitPath(source).name}</div>
      </dd>
    </>
  );
}
