// What `install` and the scripts must agree on. The patterns are also read by `grep -E` and awk.

export const RECORD_VERSION = 1;

/** A lone folder of such a name is the contents of an archive, not a wrapper around them. */
export const MEANINGFUL_FOLDER = /^(bin|sbin|lib|lib64|libexec|include|share|etc|usr|opt|\..*|.*\.(app|framework))$/;

/** Libraries are executable too, and so is every file of some archives. */
export const NOT_A_PROGRAM =
  /^\.|^(readme|licen[cs]e|copying|notice|changelog)([-.]|$)|\.(md|txt|json|dll|dylib|node|so(\.[0-9]+)*)$/i;

/** What another tool's archive keeps in these folders is not meant for the PATH. */
export const OTHER_FOLDERS =
  /(^|\/)(\.[^/]*|lib|lib64|libexec|share|docs?|examples?|tests?|completions?|contrib|node_modules|Frameworks|debug|deps)(\/|$)/;

/** These build, install or complete a program, and are none. */
export const BUILD_SCRIPTS =
  /^(configure|install-sh|missing|compile|depcomp|config\.(guess|sub)|(autogen|ltmain|(un)?install)\.sh)$|\.(bash|zsh|fish)$/;

/** At the top of an archive that holds no program, these show that it is the source code. */
export const BUILD_FILES =
  /^(configure(\.ac)?|Makefile(\.am|\.in)?|CMakeLists\.txt|meson\.build|Cargo\.toml|go\.mod|build\.zig|setup\.py|pyproject\.toml|pom\.xml)$/;

/** A product's name as a folder's: `@scope/tool` gives `scope-tool`. */
export function folderName(name: string): string {
  return name.replace(/[^\w.+-]+/g, '-').replace(/^[.-]+|[.-]+$/g, '') || 'release';
}
