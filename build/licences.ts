import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** The licence of each package that one of these bundled files came from, as Markdown. */
export function licencesOf(bundledFiles: string[]): string {
  const folders = new Set(bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const sections = [...folders].sort().map((folder) => {
    const read = (name: string): string => readFileSync(path.join(folder, name), 'utf8').trim();
    const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>;
    const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`## ${name} - ${version} (${license})`, ...texts.map(read)].join('\n\n');
  });
  return `# Licences of bundled packages\n\n${sections.join('\n\n')}\n`;
}
