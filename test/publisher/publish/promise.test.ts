import { needs } from '../../support/judges.js';
import { folderPlace, giteaPlace, gitHubPlace, refuseConditions, s3Place } from './places.js';
import { promiseSuite } from './promise.js';

promiseSuite('a folder', {}, folderPlace, { replies: false });
promiseSuite('GitHub', {}, gitHubPlace);
promiseSuite('MinIO', needs('minio'), s3Place, { whole: false });
promiseSuite('a store without conditional writes', needs('minio'), () => s3Place({ intercept: refuseConditions }), {
  whole: false,
});
promiseSuite('Gitea', needs('gitea', 'git', 'posix'), giteaPlace);
