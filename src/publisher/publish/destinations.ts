import type { Context } from '../../support/context.js';
import { attemptEach } from '../../support/problems.js';
import type { DestinationAddress } from './addresses.js';
import type { Destination } from './destination.js';
import type { PublishOptions } from './options.js';

/** Loads the code of those kinds only that the run uses. */
export async function openDestinations(
  addresses: readonly DestinationAddress[],
  options: PublishOptions,
  context: Context,
): Promise<Destination[]> {
  const open = async (to: DestinationAddress): Promise<Destination> => {
    switch (to.kind) {
      case 'github':
        return (await import('./github/destination.js')).githubDestination(to.repository, options, context);
      case 'gitea':
        return (await import('./gitea/destination.js')).giteaDestination(to.repository, options, context);
      case 's3':
        return (await import('./s3/destination.js')).s3Destination(to.address, options, context);
      case 'folder':
        return (await import('./folder/destination.js')).folderDestination(to.folder, options, context);
    }
  };
  return attemptEach(addresses, open);
}
