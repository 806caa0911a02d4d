// How releases spell systems, CPUs and C libraries. Words are in lower case and without separators, so `x8664` also
// stands for `x86_64` and `x86-64`.

type Spellings = Readonly<Record<string, readonly string[]>>;

/** Each says Linux, and that the build may suit other distributions less well. */
export const DISTRIBUTIONS: readonly string[] = [
  ...['ubuntu', 'bionic', 'focal', 'jammy', 'noble', 'debian', 'buster', 'bullseye', 'bookworm', 'trixie', 'raspbian'],
  ...['centos', 'rhel', 'fedora', 'rockylinux', 'almalinux', 'amazonlinux', 'amzn', 'opensuse', 'archlinux', 'nixos'],
  ...['el7', 'el8', 'el9', 'el10', 'deb9', 'deb10', 'deb11', 'deb12', 'deb13', 'openwrt'],
];

// Android, iOS and OpenHarmony come first, since their triples also say "linux" or "apple".
export const OS_WORDS: Spellings = {
  android: ['android', 'androideabi', 'termux'],
  ios: ['ios', 'iphoneos', 'tvos', 'watchos', 'visionos'],
  openharmony: ['ohos', 'openharmony'],
  linux: [
    ...['linux', 'linux32', 'linux64', 'lin64', 'lnx', 'linuxmusl', 'linuxstatic', 'alpine', 'manylinux', 'musllinux'],
    ...DISTRIBUTIONS,
  ],
  darwin: ['darwin', 'macos', 'macosx', 'osx', 'mac', 'macintosh', 'apple', 'applesilicon'],
  windows: ['windows', 'win', 'win32', 'win64', 'w32', 'w64', 'msvc', 'mingw', 'mingw32', 'mingw64'],
  freebsd: ['freebsd'],
  openbsd: ['openbsd'],
  netbsd: ['netbsd'],
  dragonfly: ['dragonfly', 'dragonflybsd'],
  illumos: ['illumos', 'omnios'],
  solaris: ['solaris', 'sunos'],
  aix: ['aix'],
  wasi: ['wasi', 'wasip1', 'wasip2'],
  cygwin: ['cygwin'],
  fuchsia: ['fuchsia'],
  haiku: ['haiku'],
  plan9: ['plan9'],
  redox: ['redox'],
  zos: ['zos'],
};

// The vaguer words come last: "arm-64bit" and "arm-v6" say more than either half.
export const ARCH_WORDS: Spellings = {
  universal: ['universal', 'universal2'],
  arm64: ['arm64', 'aarch64', 'armv8', 'armv8a', 'arm8', 'arm64v8', 'arm64v8a', 'arm64e', 'arm64bit', 'applesilicon'],
  armv5: ['armv5', 'armv5l', 'armv5te', 'armv5tel', 'armv5tejl', 'arm5', 'arm32v5', 'armel'],
  armv7: ['armv7', 'armv7l', 'armv7a', 'armv7h', 'armv7hf', 'armv7hl', 'armv8l', 'armhf', 'arm7', 'arm7l', 'arm32v7'],
  armv6: ['armv6', 'armv6l', 'armv6h', 'armv6hf', 'arm6', 'arm32v6', 'arm', 'arm32', 'arm32bit', 'aarch32', 'armeabi'],
  arm64be: ['aarch64be', 'arm64be'],
  armbe: ['armeb', 'armbe'],
  riscv64: ['riscv64', 'riscv64gc', 'rv64', 'rv64gc', 'riscv'],
  riscv32: ['riscv32', 'riscv32gc', 'rv32'],
  ppc64le: ['ppc64le', 'ppc64el', 'powerpc64le', 'ppcle64', 'ppcle'],
  ppc64: ['ppc64', 'powerpc64', 'ppc64be'],
  ppc: ['ppc', 'powerpc', 'ppc32'],
  s390x: ['s390x', 's39064'],
  s390: ['s390'],
  loong64: ['loong64', 'loongarch64', 'loongarch', 'loongson'],
  mips64le: ['mips64le', 'mips64el'],
  mips64: ['mips64'],
  mipsle: ['mipsle', 'mipsel', 'mips32le', 'mips32el'],
  mips: ['mips', 'mips32'],
  sparc64: ['sparc64', 'sparcv9', 'sparc'],
  ia64: ['ia64'],
  m68k: ['m68k'],
  wasm: ['wasm', 'wasm32'],
  amd64: ['amd64', 'x64', 'x8664', 'x8664bit', 'intel64', 'em64t', 'win64', 'linux64', 'lin64', '64bit', 'intel'],
  x86: ['386', 'i386', 'i486', 'i586', 'i686', '686', 'x86', 'x8632', 'x32', 'ia32', 'intel32', 'linux32', '32bit'],
};

/** Words that mean another CPU on one system, or mean one only there. */
export const ARCH_WORDS_BY_OS: Readonly<Record<string, Spellings>> = {
  darwin: {
    universal: ['all', 'fat', 'uni', 'univ'],
    arm64: ['arm', 'silicon', 'm1', 'm2', 'm3', 'm4', 'aarch'],
    amd64: ['x86', 'amd'],
  },
  windows: { arm64: ['aarch'], amd64: ['amd'], universal: ['all'] },
  linux: { arm64: ['aarch'], amd64: ['amd'], universal: ['all'] },
};

/** These give a CPU's width or maker. They stand for a PC only where no other word names a CPU. */
export const VAGUE_ARCH_WORDS: readonly string[] = ['win64', 'linux64', 'lin64', '64bit', 'intel', 'linux32', '32bit'];

export const LIBC_WORDS: Spellings = {
  musl: ['musl', 'musleabi', 'musleabihf', 'muslabi64', 'linuxmusl', 'musllinux', 'alpine'],
  gnu: ['gnu', 'glibc', 'gnueabi', 'gnueabihf', 'gnuabi64', 'manylinux'],
};

/** What else a CPU runs, best first. Macs and Windows on ARM emulate amd64. */
export const ARCH_FALLBACKS: Spellings = {
  'darwin-arm64': ['universal', 'amd64'],
  'darwin-amd64': ['universal'],
  'windows-arm64': ['amd64', 'x86'],
  'windows-amd64': ['x86'],
  'linux-armv7': ['armv6', 'armv5'],
  'linux-armv6': ['armv5'],
};
