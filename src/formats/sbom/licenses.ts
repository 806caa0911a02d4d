// CycloneDX refuses an `id` that SPDX does not list. These cover nearly all packages, and the rest keep their `name`.
export const SPDX_IDS = new Set(
  `0BSD AFL-2.1 AGPL-3.0 AGPL-3.0-only AGPL-3.0-or-later Apache-2.0 Artistic-2.0 BlueOak-1.0.0 BSD-2-Clause BSD-3-Clause
  BSL-1.0 BUSL-1.1 CC-BY-3.0 CC-BY-4.0 CC-BY-SA-4.0 CC0-1.0 EPL-1.0 EPL-2.0 EUPL-1.2 GPL-2.0 GPL-2.0-only
  GPL-2.0-or-later GPL-3.0 GPL-3.0-only GPL-3.0-or-later HPND ISC LGPL-2.1 LGPL-2.1-only LGPL-2.1-or-later LGPL-3.0
  LGPL-3.0-only LGPL-3.0-or-later MIT MIT-0 MIT-CMU MPL-1.1 MPL-2.0 OFL-1.1 PSF-2.0 Python-2.0 Unlicense UPL-1.0 WTFPL
  Zlib ZPL-2.1`.split(/\s+/),
);
/** Some Python distributions put the licence's whole text where its name should be. */
const MAX_NAME_LENGTH = 200;

type LicenseChoice = { readonly expression: string } | { readonly license: { id: string } | { name: string } };

/** A package's declared licence, in the form that CycloneDX has for it. */
export function cycloneDxLicenses(declared: string | undefined): [LicenseChoice] | undefined {
  if (declared === undefined || declared.length > MAX_NAME_LENGTH || declared.includes('\n')) return undefined;
  if (SPDX_IDS.has(declared)) return [{ license: { id: declared } }];
  return [isExpression(declared) ? { expression: declared } : { license: { name: declared } }];
}

function isExpression(text: string): boolean {
  const terms = text.split(/ (?:AND|OR) /).map((term) => term.replace(/^\(+|\)+$/g, ''));
  return text.split('(').length === text.split(')').length && terms.every((term) => SPDX_IDS.has(term));
}
