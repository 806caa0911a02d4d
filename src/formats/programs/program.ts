/** What the header of a program or library says. Systems and CPUs are spelt as in a target. */
export interface ProgramHeader {
  readonly format: 'elf' | 'mach-o' | 'pe' | 'script';
  /** True for whatever cannot be started: a shared library, a plug-in or an object file. */
  readonly library: boolean;
  /** Undefined for a script, and for a static ELF program, which need not say. */
  readonly os?: string | undefined;
  /** Several for a universal Mach-O file; none where any CPU will do. `arm` is any 32-bit ARM; `other` is unknown. */
  readonly arches: readonly string[];
  /** The dynamic loader of an ELF program, or the interpreter of a script. */
  readonly loader?: string | undefined;
  /** The C library that the loader belongs to. */
  readonly libc?: 'gnu' | 'musl' | undefined;
  /** The oldest glibc that has all that it needs, such as `2.34`. */
  readonly glibc?: string | undefined;
}

/** Reads part of a file. The result is shorter where the file ends. */
export type ReadAt = (offset: number, length: number) => Buffer;

/** Orders versions that are only numbers and dots, as glibc's are. */
export function compareGlibc(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}
