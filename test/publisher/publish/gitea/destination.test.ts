import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { publish } from '../../../../src/index.js';
import { HANG_UP } from '../../../servers/fault-proxy.js';
import { needs } from '../../../support/judges.js';
import { scratch } from '../../../support/scratch.js';
import { failsWith, testContext } from '../../../support/waybill.js';
import { assertWhole, giteaPlace, withoutWrites } from '../places.js';
import { filesIn, OTHER_COMMIT, packed } from '../publishing.js';

describe('Gitea', needs('gitea', 'git', 'posix'), () => {
  let place: Awaited<ReturnType<typeof giteaPlace>>;
  let minor = 0;
  before(async () => {
    place = await giteaPlace({ settings: ['[attachment]', 'MAX_SIZE=1'] });
  });

  /** A release of a new, higher version, built from the repository's commit. */
  const next = async (more = {}, { repo } = place) => {
    const version = more.version ?? `1.${++minor}.0`;
    const tag = more.tag ?? `v${version}`;
    return {
      tag,
      version,
      folder: await packed({ version, tag, repository: repo.path, commit: repo.commit, ...more }),
    };
  };

  test('a release gets its title, notes and tag, also with a slash, and the URLs reported work', async () => {
    const { tag, folder } = await next({ version: '0.1.0-rc.1+b', tag: 'pkg/v0.1.0-rc.1+b' });
    const { destinations } = await place.run(folder, { title: 'Spring', notes: 'What is new' });
    const { name, body, prerelease, html_url } = await place.repo.release(tag);
    assert.deepEqual([name, prerelease, destinations[0].url], ['Spring', true, html_url]);
    assert.match(body, /What is new[\s\S]*### Checksums/);
    assert.equal((await place.repo.call('GET', `/tags/${encodeURIComponent(tag)}`)).commit.sha, place.repo.commit);
    assert.equal(await (await fetch(destinations[0].files[0].url)).text(), 'the demo');
    await withoutWrites(place, () => place.run(folder, { title: 'Spring', notes: 'What is new' }));
    await place.run(folder, { notes: 'Typo fixed', notesMode: 'replace' });
    assert.doesNotMatch((await place.repo.release(tag)).body, /What is new/);
  });

  for (const draft of [true, false]) {
    test(`a ${draft ? 'draft' : 'release'} made by hand keeps its notes and files, and is not replaced`, async () => {
      const { tag, folder } = await next();
      const { id } = await place.repo.call('POST', '/releases', {
        tag_name: tag,
        body: 'By hand',
        draft,
        target_commitish: 'main',
      });
      await place.repo.call('POST', `/releases/${id}/assets?name=manual.txt`, Buffer.from('mine'));
      const other = await place.repo.call('POST', `/releases/${id}/assets?name=demo.zip`, Buffer.from('THE DEMO'));
      await withoutWrites(place, () => failsWith('RELEASE_CONFLICT', place.run(folder)));
      await place.repo.call('DELETE', `/releases/${id}/assets/${other.id}`);
      await place.run(folder);
      assert.deepEqual(await place.shown(tag), { ...filesIn(folder), 'manual.txt': Buffer.from('mine') });
      assert.equal((await place.repo.release(tag)).body.trim(), 'By hand');
    });
  }

  test('a draft that a person has published is no longer replaced', async () => {
    const { tag, version, folder } = await next();
    await place.run(folder, { draft: true });
    assert.match(place.run.said.warn.join(), /Pushing it will publish the draft/);
    await place.repo.call('PATCH', `/releases/${(await place.repo.release(tag)).id}`, { draft: false });
    const rebuilt = await next({ version, files: { 'demo.zip': 'rebuilt' } });
    await withoutWrites(place, () => failsWith('RELEASE_CONFLICT', place.run(rebuilt.folder)));
    await failsWith('RELEASE_NOT_DRAFT', place.run(rebuilt.folder, { draft: true, overwrite: true }));
  });

  test('an unfinished draft that a push of its tag has published is hidden again, and finished', async () => {
    const { tag, folder } = await next();
    place.proxy.intercept = async (request, forward) => {
      if (request.path.includes('?name=')) {
        place.proxy.intercept = undefined;
        await place.repo.call('PATCH', `/releases/${(await place.repo.release(tag)).id}`, { draft: false });
      }
      return forward(request);
    };
    await place.run(folder, { draft: true });
    assert.match(place.run.said.warn.join(), /Hiding it again/);
    assert.equal(await place.shown(tag), undefined);
    await place.run(folder);
    await assertWhole(place, tag, folder);
  });

  test('a tag that differs from another only in case does not touch its release', async () => {
    const { tag, version, folder } = await next();
    await place.run(folder);
    const other = await next({ version, tag: tag.toUpperCase() });
    await withoutWrites(place, () => failsWith('TAG_CONFLICT', place.run(other.folder, { overwrite: true })));
  });

  test('the latest release cannot be chosen, and a backport is warned of', async () => {
    await place.run((await next()).folder);
    const { folder } = await next({ version: '0.9.0' });
    await withoutWrites(place, () => failsWith('OPTION_NOT_SUPPORTED', place.run(folder, { latest: false })));
    await place.run(folder, { dryRun: true });
    assert.match(place.run.said.warn.join(), /"v0\.9\.0" will take the place of "v1\./);
  });

  test('each mistake is named before anything is public', async () => {
    const { gitea, proxy, repo } = place;
    const { tag, version, folder } = await next();
    await repo.call('POST', '/tags', { tag_name: 'nightly' });
    await gitea.api('POST', '/user/repos', { name: 'empty' });
    const elsewhere = async (more) => (await next({ version, commit: OTHER_COMMIT, ...more })).folder;
    const mistakes = [
      ['GITEA_TOKEN_MISSING', /GITEA_TOKEN/, folder, {}, { GITEA_TOKEN: '', GITHUB_TOKEN: gitea.token }],
      ['GITEA_TOKEN_INVALID', /does not accept/, folder, {}, { GITEA_TOKEN: 'wrong' }],
      ['GITEA_PERMISSION', /write:repository/, folder, {}, { GITEA_TOKEN: await gitea.makeToken('read:repository') }],
      ['GITEA_NOT_FOUND', /"acme\/absent"/, folder, { to: `gitea:${proxy.url}/acme/absent` }],
      ['GITEA_COMMIT_UNKNOWN', /no commits/, folder, { to: `gitea:${proxy.url}/acme/empty` }],
      ['GITEA_COMMIT_UNKNOWN', /Push it/, await elsewhere()],
      ['TAG_CONFLICT', /git push --force/, await elsewhere({ tag: 'nightly' }), { overwrite: true }],
      ['OPTION_NOT_SUPPORTED', /"generate-notes".*commit-notes/, folder, { generateNotes: true }],
      [
        'GITEA_UPLOAD_TOO_LARGE',
        /"big\.zip".*MAX_SIZE/,
        (await next({ version, files: { 'big.zip': 'x'.repeat(1_100_000) } })).folder,
      ],
    ];
    for (const [code, words, ...given] of mistakes) {
      const { message, hint } = await failsWith(code, place.run(...given));
      assert.match(`${message} ${hint}`, words);
    }
    assert.equal(await place.shown(tag), undefined);
    await place.run(folder);
    await assertWhole(place, tag, folder);
  });

  test('a protected tag leaves a whole draft, which goes live once the rule allows it', async () => {
    const { tag, folder } = await next({ version: '1.99.0-locked' });
    await place.gitea.api('POST', '/admin/users', {
      username: 'keeper',
      email: 'keeper@example.org',
      password: 'a-password-for-tests',
    });
    const rule = await place.repo.call('POST', '/tag_protections', {
      name_pattern: '*locked',
      whitelist_usernames: ['keeper'],
    });
    await failsWith('GITEA_PUBLISH_FAILED', place.run(folder, {}, { WAYBILL_HTTP_ATTEMPTS: '2' }));
    assert.equal(await place.shown(tag), undefined);
    await place.repo.call('DELETE', `/tag_protections/${rule.id}`);
    await place.run(folder);
    await assertWhole(place, tag, folder);
  });

  test("on a runner, github means its server, and a job's token that cannot download will do", async () => {
    const secret = await giteaPlace({ private: true });
    const { proxy, repo, gitea } = secret;
    const jobToken = (request, forward) =>
      request.path.startsWith('/attachments/') ? { status: 404 } : forward(request);
    proxy.intercept = jobToken;
    const context = testContext(scratch(), {
      ...{ GITHUB_ACTIONS: 'true', GITEA_ACTIONS: 'true', GITHUB_REPOSITORY: repo.path, GITHUB_TOKEN: gitea.token },
      ...{ GITHUB_SERVER_URL: proxy.url, GITHUB_API_URL: `${proxy.url}/api/v1` },
      ...{ WAYBILL_HTTP_DELAY_MS: '0', WAYBILL_HTTP_ATTEMPTS: '1' },
    });
    const run = (folder) => publish({ folder, to: 'github' }, context);
    const { tag, version, folder } = await next({}, secret);
    proxy.intercept = (request, forward) => (request.method === 'PATCH' ? HANG_UP : jobToken(request, forward));
    await failsWith('NETWORK_FAILED', run(folder));
    proxy.intercept = jobToken;
    const [{ kind, files }] = (await run(folder)).destinations;
    assert.deepEqual([kind, new URL(files[0].url).origin], ['gitea', gitea.url]);
    assert.match(context.said.warn.join(), /only their sizes were confirmed/);
    assert.deepEqual([await repo.files(tag, { asOwner: true }), await secret.leftovers(tag)], [filesIn(folder), []]);
    await withoutWrites(secret, () => run(folder));
    await failsWith(
      'RELEASE_CONFLICT',
      run((await next({ version, files: { 'demo.zip': 'THE DEMO' } }, secret)).folder),
    );
    await failsWith('GITEA_DOWNLOAD_REFUSED', secret.run(folder));
  });
});
