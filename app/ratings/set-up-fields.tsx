import { Button, Group } from '@mantine/core';
import { useId, type ReactNode } from 'react';
import { MAX_DELTA_C } from '../../electron/contract/questionnaire.ts';
import type { Rating, RatingChange } from '../../electron/contract/rating.ts';
import type { RatingSheet } from '../../electron/contract/ratings.ts';
import { PlainButton } from '../components/index.ts';
import { questionnaireFor, setUpToCopy } from './entries.ts';
import { KeyHint, withKey } from './key-hint.tsx';
import { LiveNumber, LiveText } from './live-fields.tsx';
import { useStrings } from './strings.ts';
import { formatDeltaC, setUpText } from './use-describe.ts';

const MOST_PRESETS = 4;

interface SetUpFieldsProps {
  sheet: RatingSheet;
  rating: Rating;
  onChange: (change: RatingChange, typedIn?: string) => void;
}

/** Δc and condition. Neither is ever filled in unasked, as trials are often counterbalanced. */
export function SetUpFields({ sheet, rating, onChange }: SetUpFieldsProps): ReactNode {
  const t = useStrings();
  const listId = useId();
  const presets = new Set(questionnaireFor(sheet, rating).questions.flatMap(({ askedAt }) => askedAt ?? []));
  const conditions = new Set(
    sheet.ratings.map(({ condition }) => condition).filter((one) => one && one !== rating.condition),
  );
  const usual = setUpToCopy(sheet, rating);

  return (
    <Group gap="xs" align="flex-start" wrap="nowrap">
      <LiveNumber
        name="delta-c"
        label={withKey('Δc', 'D')}
        w={104}
        unit="dB"
        range={{ min: -MAX_DELTA_C, max: MAX_DELTA_C }}
        value={rating.deltaC}
        onChange={(deltaC) => onChange({ deltaC }, 'deltaC')}
      />
      {[...presets].slice(0, MOST_PRESETS).map((deltaC) => (
        <Button
          key={deltaC}
          className="beside-field"
          size="sm"
          px="sm"
          variant={deltaC === rating.deltaC ? 'light' : 'default'}
          aria-label={setUpText({ deltaC, condition: '' })}
          aria-pressed={deltaC === rating.deltaC}
          onClick={() => onChange({ deltaC })}
        >
          {formatDeltaC(deltaC)}
        </Button>
      ))}
      <LiveText
        name="condition"
        label={withKey(t('condition'), 'O')}
        flex={1}
        list={listId}
        value={rating.condition}
        onChange={(condition) => onChange({ condition }, 'condition')}
      />
      <datalist id={listId}>
        {[...conditions].map((condition) => (
          <option key={condition} value={condition} />
        ))}
      </datalist>
      {usual && (
        <PlainButton
          className="beside-field"
          size="sm"
          px="sm"
          maw={200}
          title={t('copySetUp')}
          aria-keyshortcuts="S"
          leftSection={<KeyHint name="S" />}
          onClick={() => onChange(usual)}
        >
          {setUpText(usual)}
        </PlainButton>
      )}
    </Group>
  );
}
