import { Menu, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { encodeCsv, encodeXlsx, type Cell } from '../../electron/contract/table-files.ts';
import { SaveMenu } from './save-menu.tsx';
import { useStrings } from './strings.ts';
import { cellsToSave, type Column } from './table-model.ts';

interface TableToolbarProps<Row> {
  title: string;
  columns: readonly Column<Row>[];
  shown: readonly Row[];
  total: number;
  filter: string;
  /** Without it there is no filter field. */
  onFilter?: (filter: string) => void;
  actions?: ReactNode;
}

export function TableToolbar<Row>(props: TableToolbarProps<Row>): ReactNode {
  const { title, columns, shown, total, filter, onFilter } = props;
  const t = useStrings();
  const [withoutNames, setWithoutNames] = useState(false);
  const cells = (): Cell[][] => cellsToSave(shown, columns, !withoutNames);

  return (
    <div className="table-toolbar">
      <span className="table-title">{title}</span>
      <span className="table-count">
        {shown.length === total ? total : t('someRows', { shown: shown.length, total })}
      </span>
      <div className="head-actions">
        {props.actions}
        {onFilter && (
          <TextInput
            type="search"
            w={140}
            aria-label={t('filterTable', { name: title })}
            placeholder={t('filter')}
            leftSection={<IconSearch size={13} aria-hidden />}
            value={filter}
            onChange={(event) => onFilter(event.currentTarget.value)}
          />
        )}
        <SaveMenu
          name={title}
          disabled={shown.length === 0}
          formats={{ csv: () => encodeCsv(cells()), xlsx: () => encodeXlsx(cells()) }}
        >
          {columns.some(({ personal }) => personal) && (
            <>
              <Menu.Divider />
              <Menu.CheckboxItem checked={withoutNames} onChange={setWithoutNames}>
                {t('leaveNamesOut')}
              </Menu.CheckboxItem>
            </>
          )}
        </SaveMenu>
      </div>
    </div>
  );
}
