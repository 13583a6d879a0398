import { Button, Group, Modal } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Form, PlainButton, TextField } from '../components/index.ts';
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
      <Form onSubmit={() => onSubmit(name.trim())}>
        <TextField data-autofocus label={t('name')} maxLength={100} value={name} onChange={setName} />
        <Group justify="flex-end" mt="md" gap="xs">
          <PlainButton onClick={onClose}>{t('cancel')}</PlainButton>
          <Button type="submit" disabled={name.trim() === ''}>
            {action}
          </Button>
        </Group>
      </Form>
    </Modal>
  );
}
