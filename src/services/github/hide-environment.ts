// biome-ignore-all lint/style/noProcessEnv: this file keeps a dependency from reading the variables

const real = process.env;

// No event file to read, and an address that needs no proxy. The real variables are not touched.
process.env = { ...real, GITHUB_EVENT_PATH: '', GITHUB_API_URL: 'http://localhost' };

export function restoreEnvironment(): void {
  process.env = real;
}
