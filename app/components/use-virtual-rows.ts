import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import { useEffect, type RefObject } from 'react';

export const ROW_PX = 26;

/** The rows in view below a sticky heading, scrolling to the selected one when it changes. */
export function useVirtualRows(
  scroller: RefObject<HTMLElement | null>,
  { count, headingPx, selectedIndex }: { count: number; headingPx: number; selectedIndex: number },
): VirtualItem[] {
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 12,
    scrollMargin: headingPx,
    scrollPaddingStart: headingPx,
  });
  useEffect(() => {
    if (selectedIndex >= 0) virtualizer.scrollToIndex(selectedIndex);
  }, [virtualizer, selectedIndex]);
  return virtualizer.getVirtualItems();
}
