// For using @actions/artifact in a test's own process. The client reads this process's variables, and logs as
// text where the test runner sends its own binary reports.
for (const name of Object.keys(process.env).filter((key) => /_proxy$|^GITHUB_/i.test(key))) delete process.env[name];
const write = process.stdout.write.bind(process.stdout);
process.stdout.write = (chunk, ...rest) =>
  (typeof chunk === 'string' && process.env.NODE_TEST_CONTEXT) || write(chunk, ...rest);

/** Makes the client act for the job that has these variables. */
export function actAsJob({ ACTIONS_RESULTS_URL, ACTIONS_RUNTIME_TOKEN, GITHUB_SERVER_URL }) {
  Object.assign(process.env, { ACTIONS_RESULTS_URL, ACTIONS_RUNTIME_TOKEN, GITHUB_SERVER_URL });
}
