import { Button, Group, Modal, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useStrings } from './strings.ts';

interface NameDialogProps {
  title: string;
  /** The label of the button that submits. */
  action: string;
  onSubmit: (name: string) => void;
  onClose: () => void;
}

export function NameDialog({ title, action, onSubmit, onClose }: NameDialogProps): ReactNode {
  const t = useStrings();
  const [name, setName] = useState('');
  return (
    <Modal opened centered title={title} onClose={onClose} withCloseButton={false}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit(name.trim());
        }}
      >
        <TextInput
          data-autofocus
          label={t('name')}
          maxLength={100}
          value={name}
          onChange={(event) => setName(event.currentTarget.value)}
        />
        <Group justify="flex-end" mt="md" gap="xs">
          <Button variant="default" onClick={onClose}>
            {t('cancel')}
          </Button>
          <Button type="submit" disabled={name.trim() === ''}>
            {action}
          </Button>
        </Group>
      </form>
    </Modal>
  );
}
