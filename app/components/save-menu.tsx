import './components.css';
import { ActionIcon, Menu } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { bridge } from '../bridge/index.ts';
import { useStrings } from './strings.ts';

type Encode = () => Uint8Array | Promise<Uint8Array>;

interface SaveMenuProps {
  name: string;
  /** By file extension. */
  formats: Record<string, Encode>;
  disabled?: boolean;
  /** Further menu items. */
  children?: ReactNode;
}

const LONGEST_NAME = 70;

export function SaveMenu({ name, formats, disabled, children }: SaveMenuProps): ReactNode {
  const t = useStrings();

  async function save(extension: string, encode: Encode): Promise<void> {
    const stem = name.replace(/[\\/:*?"<>|\p{Cc}]+/gu, ' ').slice(0, LONGEST_NAME);
    try {
      await bridge.saveBytes(`${stem.trim()}.${extension}`, await encode());
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      notifications.show({ color: 'red', title: t('saveFailed', { name }), message, autoClose: false });
    }
  }

  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <ActionIcon size="sm" className="icon-button" aria-label={t('save', { name })} disabled={disabled}>
          <IconDownload size={15} aria-hidden />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {Object.entries(formats).map(([extension, encode]) => (
          <Menu.Item key={extension} onClick={() => void save(extension, encode)}>
            {t('saveAs', { format: extension.toUpperCase() })}
          </Menu.Item>
        ))}
        {children}
      </Menu.Dropdown>
    </Menu>
  );
}
