// While it loads, @actions/github reads process.env, and prints or throws over a missing event file or an odd proxy.
// So it is shown harmless values. Modules run in one synchronous go: no other code can see those.
import { restoreEnvironment } from './hide-environment.js';

export { GitHub } from '@actions/github/lib/utils';

restoreEnvironment();
