// biome-ignore lint/suspicious/noTemplateCurlyInString: the text of a program
const PROGRAM = '#!/usr/bin/env node\nconsole.log(`hello ${require("shout")}`);\n';

/** The usual project of each kind, before it is built. */
export const PROJECTS = {
  node: {
    'package.json': JSON.stringify({
      name: '@acme/greet-cli',
      version: '1.2.3',
      bin: { greet: './dist/greet.js' },
      files: ['dist'],
      scripts: { build: 'mkdir -p dist && cp src/greet.js dist/' },
      dependencies: { shout: 'file:vendor/shout' },
    }),
    '.npmrc': 'install-links=true\n',
    'vendor/shout/package.json': '{ "name": "shout", "version": "1.0.0" }',
    'vendor/shout/index.js': 'module.exports = "WORLD";',
    'src/greet.js': PROGRAM,
    '.gitignore': 'node_modules\r\ndist',
    'README.md': '# Greet\n',
  },
  go: {
    'go.mod': 'module example.org/acme/greet/v2\n\ngo 1.21\n',
    'cmd/greet/main.go': 'package main\n\nvar version = "dev"\n\nfunc main() { println("hello " + version) }\n',
    LICENSE: 'MIT\n',
  },
  rust: {
    'Cargo.toml': '[workspace]\nmembers = ["crates/*"]\n\n[workspace.package]\nversion = "1.2.3"\n',
    'crates/base/Cargo.toml': '[package]\nname = "base"\nversion.workspace = true\n',
    'crates/base/src/lib.rs': '',
    'crates/cli/Cargo.toml': '[package]\nname = "greet"\nversion.workspace = true\n',
    'crates/cli/src/main.rs': 'fn main() {}\n',
  },
  python: { 'pyproject.toml': '[project]\nname = "greet"\nversion = "1.2.3"\n', 'src/greet/__init__.py': '' },
  site: { 'index.html': '<h1>Hello</h1>\n', 'css/site.css': '', '.gitignore': '*.log\n' },
  vite: {
    'package.json': '{ "name": "shop", "scripts": { "build": "vite build" }, "devDependencies": { "vite": "8" } }',
  },
};
