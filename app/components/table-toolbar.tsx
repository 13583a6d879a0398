import { Menu, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { beyondExcel } from '../../electron/contract/spreadsheet-text.ts';
import { encodeCsv, encodeXlsx, type Cell } from '../../electron/contract/table-files.ts';
import { callService, showProblem } from '../data/index.ts';
import { Note } from './controls.tsx';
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

  async function cells(): Promise<Cell[][]> {
    const rows = cellsToSave(shown, columns, !withoutNames);
    if (!withoutNames) return rows;
    const texts = [...new Set(rows.flat().filter((cell) => typeof cell === 'string'))];
    const hidden = new Map((await callService('report.hideNames', { texts })).map((text, i) => [texts[i], text]));
    return rows.map((row) => row.map((cell) => (typeof cell === 'string' ? hidden.get(cell) : cell)));
  }

  async function csv(): Promise<Uint8Array> {
    const rows = await cells();
    beyondExcel(`${title}.csv`, rows.length).forEach(showProblem);
    return encodeCsv(rows);
  }

  return (
    <div className="table-toolbar bar">
      <span className="table-title truncated">{title}</span>
      <Note span>{shown.length === total ? total : t('someRows', { shown: shown.length, total })}</Note>
      <div className="head-actions row">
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
        <SaveMenu name={title} disabled={shown.length === 0} formats={{ csv, xlsx: () => cells().then(encodeXlsx) }}>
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
