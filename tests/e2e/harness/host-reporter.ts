/**
 * Says where the scenarios ran. In CI, a run meant for Electron fails if none ran there, or one was
 * skipped for any reason but what Windows cannot do.
 */
export default class HostReporter {
  #hosts = new Map();
  #skipped = 0;

  printsToStdio() {
    return false;
  }

  onTestEnd(_test, { status, annotations }) {
    const host = annotations.find(({ type }) => type === 'host')?.description;
    const isExcused = annotations.some(({ type, description }) => type === 'skip' && /^Windows/.test(description));
    if (status === 'skipped') this.#skipped += isExcused ? 0 : 1;
    else if (host) this.#hosts.set(host, (this.#hosts.get(host) ?? 0) + 1);
  }

  async onEnd() {
    for (const [host, count] of this.#hosts) console.log(`  ${count} ran in ${host}`);
    const ranInElectron = [...this.#hosts.keys()].some((host) => host.startsWith('Electron'));
    const mustRunInElectron = process.env.CI === 'true' && process.env.DEBRIEF_TEST_HOST === 'desktop';
    if (!mustRunInElectron || (ranInElectron && this.#skipped === 0)) return undefined;
    console.error(ranInElectron ? `${this.#skipped} skipped, which CI does not allow.` : 'Nothing ran in Electron.');
    return { status: 'failed' };
  }
}
