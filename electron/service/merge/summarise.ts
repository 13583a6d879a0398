import { readStudy } from '../../analysis/ratings/subjects.ts';
import { foldWords } from '../../contract/names.ts';
import { SETTINGS } from '../../contract/records.ts';
import { runRecord } from '../../contract/run.ts';
import type { MergeSummary } from '../../contract/safekeeping.ts';
import { firstOf, when, type Wording } from '../../contract/wording.ts';
import type { Project } from '../../store/project.ts';
import { canonical } from './bodies.ts';
import { listConflicts } from './conflicts.ts';
import { describeRecord } from './describe.ts';
import type { PlannedRecord } from './plan-merge.ts';
import { labelOf, ruleFor, ruleName } from './rules.ts';
import { filledBody } from './three-way.ts';

const NAMES_LISTED = 8;

/** What a merge or restore did. */
export interface Outcome extends Pick<MergeSummary, 'logs' | 'dbcs' | 'warnings'> {
  records: PlannedRecord[];
  /** Its settings then replace nobody's. */
  isNewProject?: boolean;
}

function missingSources(project: Project): Wording[] {
  const dbcs = new Set(project.logs.dbcs().map(({ hash }) => hash));
  const names = project.records
    .list(runRecord)
    .filter(({ logs }) =>
      logs.some((log) => !project.logs.find(log.hash)?.ready || log.dbcs.some(({ hash }) => !dbcs.has(hash))),
    )
    .map(({ name }) => name);
  return when(names.length > 0, {
    en: `Runs without their logs (${names.length}): ${firstOf(names, NAMES_LISTED)}. Import the same logs and DBCs again, and they take up their mapping, notes and ratings.`,
    ja: `ログのない走行が ${names.length} 件あります: ${firstOf(names, NAMES_LISTED)}。同じログと DBC を取り込み直すと、割り当て・メモ・評価が引き継がれます。`,
  });
}

function sharedCodes(project: Project): Wording[] {
  const codes = readStudy(project).subjects.map(({ code }) => code);
  return codes
    .filter((code, index) => index > 0 && foldWords(codes[index - 1]) === foldWords(code))
    .map((code) => ({
      en: `Two subjects now have the code “${code}”, as one was renamed. Both are kept; give one another code.`,
      ja: `コードの変更により、「${code}」の被験者が 2 人になりました。両方とも残しています。どちらかのコードを変更してください。`,
    }));
}

export function summarise(project: Project, { records, warnings, logs, dbcs, isNewProject }: Outcome): MergeSummary {
  const counts = new Map<string, MergeSummary['records'][number]>();
  const removed: Wording[] = [];
  const notices: Wording[] = [];
  for (const { lineage, before, head } of records) {
    const { key } = lineage;
    const isSettings = key.kind === SETTINGS;
    const unset = isSettings ? (ruleFor(key)?.blank ?? null) : null;
    const [was, is] = [before ? filledBody(before) : unset, filledBody(head)];
    if (canonical(was) === canonical(is)) continue;
    const [kind, label] = [ruleName(key), labelOf(key)];
    const count = counts.get(kind) ?? { kind, label, added: 0, changed: 0, removed: 0 };
    counts.set(kind, count);
    count[was === null ? 'added' : is === null ? 'removed' : 'changed']++;
    if (is === null) removed.push(describeRecord({ project, key }, was).about);
    if (isSettings && !isNewProject) {
      notices.push({
        en: `${label.en} were brought over, and now apply to the whole project.`,
        ja: `「${label.ja}」を引き継ぎました。プロジェクト全体に適用されます。`,
      });
    }
  }
  const [en, ja] = [removed.map((about) => about.en), removed.map((about) => about.ja)];
  const removals = when(removed.length > 0, {
    en: `Removed here as in the other project: ${firstOf(en, NAMES_LISTED, '; ')}. Restoring a backup brings them back.`,
    ja: `相手側で削除されていたため、こちらでも削除しました: ${firstOf(ja, NAMES_LISTED, '; ')}。バックアップの復元で元に戻せます。`,
  });
  return {
    ...{ logs, dbcs, records: [...counts.values()], conflicts: listConflicts(project) },
    warnings: [...warnings, ...notices, ...removals, ...sharedCodes(project), ...missingSources(project)],
  };
}
