import type { Bridge } from '../../electron/contract/bridge.ts';
import { createBrowserBridge } from './browser-bridge.ts';

declare global {
  interface Window {
    /** Set by the desktop app's preload script. */
    debriefBridge?: Bridge;
  }
}

export const bridge: Bridge = window.debriefBridge ?? createBrowserBridge();

export const saveText = (name: string, text: string) => bridge.saveBytes(name, new TextEncoder().encode(text));
