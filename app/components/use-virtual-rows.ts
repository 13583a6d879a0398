import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import { useEffect, type RefObject } from 'react';

export const ROW_PX = 26;

/** The rows in view below a sticky heading, scrolling to the selected one when it changes. */
export function useVirtualRows(
  scroller: RefObject<HTMLElement | null>,
  {
    count,
    headingPx,
    selectedIndex,
    rowPx = ROW_PX,
  }: { count: number; headingPx: number; selectedIndex: number; rowPx?: number },
): VirtualItem[] {
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowPx,
    overscan: 12,
    scrollMargin: headingPx,
    scrollPaddingStart: headingPx,
  });
  useEffect(() => {
    if (selectedIndex >= 0) virtualizer.scrollToIndex(selectedIndex);
  }, [virtualizer, selectedIndex]);
  return virtualizer.getVirtualItems();
}
