import { sha256 } from '../../../support/files.js';

interface Release {
  readonly tag_name: string;
  readonly body?: string | null | undefined;
  readonly draft: boolean;
}

// A comment in the notes, which GitHub does not show. "v1" is its format. It stays when the draft is published.
const MARK = /<!-- waybill:v1 build (\w+) (\w+) -->\n?/;

// The mark names its tag, so that notes copied into a person's next draft do not make that draft ours.
const tagLabel = (tag: string): string => sha256(tag).slice(0, 8);

/** The build that a release was last being filled with as a draft, if Waybill created it. */
export function markedBuild({ body, tag_name }: Release): string | undefined {
  const [, build, label] = MARK.exec(body ?? '') ?? [];
  return label === tagLabel(tag_name) ? build : undefined;
}

export function isOwnDraft(release: Release): boolean {
  return release.draft && markedBuild(release) !== undefined;
}

export function withMark(body: string, { build, tag }: { build: string; tag: string }): string {
  return `<!-- waybill:v1 build ${build} ${tagLabel(tag)} -->\n${body}`;
}

/** As it compares with what `mergeNotes` gives. GitHub's editor saves CRLF. */
export function plainBody(body: string | null | undefined): string {
  return (body ?? '').replace(/\r\n?/g, '\n').replace(MARK, '').trimEnd();
}
