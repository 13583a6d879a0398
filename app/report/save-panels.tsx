import { Button, Checkbox, Group, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { EXPORT_FORMATS, type ExportFormat } from '../../electron/contract/report.ts';
import type { Language } from '../../electron/contract/wording.ts';
import { bridge } from '../bridge/index.ts';
import { Note, Panel, PlainButton, Segments, TickBox } from '../components/index.ts';
import { showDone, showFailure, useCommand, Working } from '../data/index.ts';
import { LANGUAGE_NAMES, useLanguage } from '../i18n/index.ts';
import { ContentsPanel } from './contents-panel.tsx';
import { useStrings } from './strings.ts';

type Output = 'html' | 'pdf' | 'zip';

/** `runIds` is undefined for the whole project. */
export function SavePanels({ runIds }: { runIds: string[] | undefined }): ReactNode {
  const t = useStrings();
  const windowLanguage = useLanguage().language;
  const [language, setLanguage] = useState<Language>();
  const [withNames, setWithNames] = useState(true);
  const [formats, setFormats] = useState<ExportFormat[]>([...EXPORT_FORMATS]);
  const [underWay, setUnderWay] = useState<Output>();
  const report = useCommand('report.make');
  const data = useCommand('report.export');
  const choice = { runIds, language: language ?? windowLanguage, withNames };
  const isDesktop = bridge.host === 'desktop';

  async function save(output: Output): Promise<void> {
    setUnderWay(output);
    try {
      const file = await (output === 'zip' ? data.run({ ...choice, formats }) : report.run(choice));
      const saved = file && (await (output === 'pdf' ? bridge.savePdf(file) : bridge.saveFile(file)));
      if (saved && isDesktop) showDone(t('saved'));
    } catch (error) {
      showFailure(error);
    } finally {
      setUnderWay(undefined);
    }
  }

  const buttonFor = (output: Output, lacking = false) => ({
    disabled: lacking || runIds?.length === 0 || (underWay !== undefined && underWay !== output),
    loading: underWay === output,
    onClick: () => void save(output),
  });

  return (
    <Stack gap={10} w={380} flex="none">
      <Panel title={t('title')}>
        <Stack gap="sm">
          <Group justify="space-between">
            <Text size="sm">{t('language')}</Text>
            <Segments
              label={t('language')}
              options={['en', 'ja']}
              labelOf={(code) => LANGUAGE_NAMES[code]}
              value={choice.language}
              onChange={setLanguage}
            />
          </Group>
          <TickBox
            label={t('leaveNamesOut')}
            description={t('leaveNamesOutHelp')}
            checked={!withNames}
            onChange={(on) => setWithNames(!on)}
          />
          {report.busy ? (
            <Working progress={report.progress} onCancel={report.cancel} />
          ) : (
            <Group gap="xs">
              <Button {...buttonFor('html')}>{t('saveHtml')}</Button>
              {isDesktop && <PlainButton {...buttonFor('pdf')}>{t('savePdf')}</PlainButton>}
            </Group>
          )}
          {!isDesktop && <Note>{t('printHint')}</Note>}
        </Stack>
      </Panel>
      <ContentsPanel runIds={runIds} />
      <Panel title={t('export')}>
        <Stack gap={6} align="flex-start">
          {EXPORT_FORMATS.map((format) => (
            <Checkbox
              key={format}
              label={t(format)}
              checked={formats.includes(format)}
              onChange={({ currentTarget }) =>
                setFormats(currentTarget.checked ? [...formats, format] : formats.filter((other) => other !== format))
              }
            />
          ))}
          {data.busy ? (
            <Working progress={data.progress} onCancel={data.cancel} />
          ) : (
            <PlainButton mt={4} {...buttonFor('zip', formats.length === 0)}>
              {t('saveZip')}
            </PlainButton>
          )}
        </Stack>
      </Panel>
    </Stack>
  );
}
