import { TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { foldCase } from '../../electron/contract/names.ts';
import { useVirtualRows } from '../components/use-virtual-rows.ts';
import { useStrings } from './strings.ts';

export interface ListItem {
  id: string;
  /** What a search looks in, and the row's tooltip. */
  text: string;
  content: ReactNode;
}

interface SearchListProps {
  label: string;
  items: ListItem[];
  selected: readonly string[];
  multiple?: boolean;
  rowPx: number;
  onPick: (id: string) => void;
}

/** A list of thousands under a search field, from which the arrow keys and Enter work it. */
export function SearchList({ label, items, selected, multiple, rowPx, onPick }: SearchListProps): ReactNode {
  const t = useStrings();
  const domId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [search, setSearch] = useState('');
  const [active, setActive] = useState(
    multiple
      ? 0
      : Math.max(
          0,
          items.findIndex(({ id }) => id === selected[0]),
        ),
  );
  const shown = useMemo(() => {
    const words = foldCase(search).split(/\s+/);
    return items.filter(({ text }) => words.every((word) => foldCase(text).includes(word)));
  }, [items, search]);
  const activeIndex = Math.min(active, shown.length - 1);
  const inView = useVirtualRows(scroller, { count: shown.length, headingPx: 0, selectedIndex: activeIndex, rowPx });

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing || shown.length === 0) return;
    if (event.key === 'Enter') onPick(shown[activeIndex].id);
    else if (event.key === 'ArrowDown') setActive(Math.min(activeIndex + 1, shown.length - 1));
    else if (event.key === 'ArrowUp') setActive(Math.max(activeIndex - 1, 0));
    else return;
    event.preventDefault();
  }

  const activeId = inView.some(({ index }) => index === activeIndex) ? `${domId}-active` : undefined;
  return (
    <div className="search-list" onKeyDown={onKeyDown}>
      <TextInput
        role="combobox"
        aria-expanded
        aria-controls={domId}
        aria-activedescendant={activeId}
        aria-label={label}
        placeholder={label}
        leftSection={<IconSearch size={14} aria-hidden />}
        value={search}
        onChange={(event) => {
          setSearch(event.currentTarget.value);
          setActive(0);
        }}
      />
      {shown.length === 0 && <p>{t('noMatch')}</p>}
      <div
        ref={scroller}
        id={domId}
        role="listbox"
        tabIndex={0}
        aria-label={label}
        aria-multiselectable={multiple}
        aria-activedescendant={activeId}
      >
        <div style={{ height: shown.length * rowPx, paddingTop: (inView[0]?.index ?? 0) * rowPx }}>
          {inView.map(({ index }) => {
            const { id, text, content } = shown[index];
            return (
              <div
                key={id}
                id={index === activeIndex ? activeId : undefined}
                role="option"
                aria-selected={selected.includes(id)}
                title={text}
                style={{ height: rowPx }}
                onClick={() => {
                  setActive(index);
                  onPick(id);
                }}
              >
                {content}
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
