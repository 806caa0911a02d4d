import { needsPowerShellScript, powerShellScript } from './install-ps1.js';
import { shellScript } from './install-sh.js';
import { type InstallerRequest, releaseFacts } from './release-facts.js';

export { checkDownloadUrl } from './release-facts.js';

export interface InstallerScript {
  readonly name: string;
  readonly text: string;
  readonly mode: number;
}

/** The names of the scripts that a release with these archives gets. */
export function installerNames(archives: readonly { readonly name: string; readonly target?: string }[]): string[] {
  return needsPowerShellScript(archives) ? ['install.ps1', 'install.sh'] : ['install.sh'];
}

/** install.sh, and install.ps1 if there is an archive for Windows that it can unpack. */
export function installerScripts(request: InstallerRequest): InstallerScript[] {
  const facts = releaseFacts(request);
  return installerNames(facts.archives).map((name) =>
    name === 'install.sh'
      ? { name, text: shellScript(facts), mode: 0o755 }
      : { name, text: powerShellScript(facts), mode: 0o644 },
  );
}
