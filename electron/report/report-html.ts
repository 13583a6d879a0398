import { createHash } from 'node:crypto';
import manifest from '../../package.json' with { type: 'json' };
import type { Job } from '../analysis/job.ts';
import { requireRun } from '../analysis/roles/car-signals.ts';
import type { ReportChoice, ReportContents } from '../contract/report.ts';
import type { Wording } from '../contract/wording.ts';
import { countContents, describeRuns } from './chosen-runs.ts';
import { projectName } from './hide-names.ts';
import { Markup, markup, type Content } from './markup.ts';
import { noteList, pageOf, type Page, type ReportPart, type Section } from './page.ts';
import { nthPartOf, partOf } from './part-of-job.ts';
import { settingsSection } from './settings-section.ts';
import { sourcesSection } from './sources-section.ts';
import { STYLE } from './style.ts';
import { summarySection } from './summary-section.ts';

function sectionsOf(page: Page, job: Job, parts: ReportPart[]): Section[] {
  const analysed = parts.flatMap((part, i) => part.section({ ...page, job: nthPartOf(job, i, parts.length) }) ?? []);
  const others = [...new Set(analysed.flatMap(({ consulted = [] }) => consulted))]
    .filter((id) => page.runNumber(id) === null)
    .map((id) => requireRun(job.project, id));
  const consulted = page.hide(describeRuns(job.project, others));
  return [summarySection(page), ...analysed, sourcesSection(page, consulted), settingsSection(page, consulted)].filter(
    (section) => section !== null,
  );
}

function simulatedNotice({ t, runs, ratings }: Page): Content {
  const all = [...runs, ...ratings];
  if (!all.some(({ simulated }) => simulated)) return null;
  const text = all.every(({ simulated }) => simulated)
    ? t(
        'Simulated data: all of it was made by a model, not measured.',
        '模擬データ: すべて実測ではなく、モデルで生成したデータです。',
      )
    : t(
        'Partly simulated data: what is marked “simulated” was made by a model, and is counted in the totals and figures.',
        '一部は模擬データです。「模擬」と記した項目はモデルで生成したもので、合計と図にも含まれます。',
      );
  return markup`<p class="simulated">${text}</p>`;
}

/** One page that needs nothing else: it has no script, and its policy lets it load nothing. */
export function reportHtml(
  job: Job,
  choice: ReportChoice,
  parts: ReportPart[],
  projectWarnings: Wording[],
): { html: string; contents: ReportContents } {
  const page = pageOf(partOf(job, 0, 0.4), choice);
  const { t } = page;
  const sections = sectionsOf(page, partOf(job, 0.4, 1), parts);
  const name = projectName(job.project, page.hide);
  const title = t(`${name}: test report`, `${name} 試験レポート`);
  const byline = [
    `${manifest.productName} ${manifest.version}`,
    new Date().toISOString().replace(/T(.{5}).*/, ' $1 UTC'),
    page.isWholeProject ? t('the whole project', 'プロジェクト全体') : t('chosen runs only', '選択した走行のみ'),
    !choice.withNames && t('subjects’ names left out', '被験者の氏名は含みません'),
  ];
  const styleHash = createHash('sha256').update(STYLE).digest('base64');
  const policy = `default-src 'none'; style-src 'sha256-${styleHash}'; base-uri 'none'; form-action 'none'`;
  const { source } = markup`<!doctype html>
<html lang="${choice.language}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header><h1>${title}</h1><p class="byline">${byline.filter(Boolean).join(' · ')}</p>${simulatedNotice(page)}${noteList(projectWarnings.map(page.t))}
<nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a> `)}</nav></header>
<main>
${sections.map(({ id, title, body }) => markup`<section id="${id}"><h2>${title}</h2>\n${body}</section>\n`)}</main>
</body>
</html>
`;
  return { html: source, contents: countContents(page) };
}
