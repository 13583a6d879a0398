import type { CallSpec } from './call.ts';
import type { RecordKind, SettingsKind } from './records.ts';
import type { Setting } from './setting.ts';
import type { Wording } from './wording.ts';

/** Something that people type, and how it is merged where two laptops changed it. By default, field by field. */
export interface Kept {
  kind: RecordKind | SettingsKind;
  label: Wording;
  /** Its fields make sense only together. */
  whole?: true;
  /** Fields whose own fields are merged one by one, and paths that are merged as one. */
  nested?: string[];
  together?: string[][];
  /** What stands for "nobody has said", besides an empty value. For settings it is their defaults. */
  blank?: object;
  /** For naming a conflict. */
  fieldNames?: Partial<Record<string, Setting>>;
}

/** What every layer knows of an analysis. */
export interface Analysis {
  calls: Record<string, CallSpec>;
  kept: Kept[];
  /** The names of its tables in the export. */
  exports: readonly string[];
}
