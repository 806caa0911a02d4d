// What `install` and install.sh must agree on. The patterns are also read by `grep -E`.

export const RECORD_VERSION = 1;

/** A lone folder of such a name is the contents of an archive, not a wrapper around them. */
export const MEANINGFUL_FOLDER = /^(bin|sbin|lib|lib64|libexec|include|share|etc|usr|opt|\..*|.*\.(app|framework))$/;

/** Libraries are executable too, and so is every file of some archives. */
export const NOT_A_PROGRAM =
  /^\.|^(readme|licen[cs]e|copying|notice|changelog)([-.]|$)|\.(md|txt|json|dll|dylib|node|so(\.[0-9]+)*)$/i;

/** A product's name as a folder's: `@scope/tool` gives `scope-tool`. */
export function folderName(name: string): string {
  return name.replace(/[^\w.+-]+/g, '-').replace(/^[.-]+|[.-]+$/g, '') || 'release';
}
