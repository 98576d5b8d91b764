import { TableClient } from "@azure/data-tables";
import { BlobServiceClient } from "@azure/storage-blob";
import { QueueServiceClient } from "@azure/storage-queue";
import type { TokenCredential } from "@azure/identity";
import { settings } from "../settings.ts";
import { StorageUnavailable } from "./errors.ts";
import { tableNames, type TableName } from "./names.ts";

interface Account {
  blobs: BlobServiceClient;
  queues: QueueServiceClient;
  tables: Record<TableName, TableClient>;
}

/** `call` does the retrying. The table SDK counts retries, and the other two count tries. */
const oneTry = { retryOptions: { maxRetries: 0, maxTries: 1 } };

const eachTable = (open: (name: TableName) => TableClient) =>
  Object.fromEntries(tableNames.map((name) => [name, open(name)])) as Account["tables"];

function byConnectionString(connection: string): Account {
  // Plain HTTP is allowed only where the connection string itself asks for it.
  const allowInsecureConnection = /UseDevelopmentStorage=true|TableEndpoint=http:/i.test(
    connection,
  );
  return {
    blobs: BlobServiceClient.fromConnectionString(connection, oneTry),
    queues: QueueServiceClient.fromConnectionString(connection, oneTry),
    tables: eachTable((name) =>
      TableClient.fromConnectionString(connection, name, { ...oneTry, allowInsecureConnection }),
    ),
  };
}

function managedIdentity(clientId: string | undefined): TokenCredential {
  const credential = import("@azure/identity").then(
    ({ ManagedIdentityCredential }) => new ManagedIdentityCredential({ clientId }),
  );
  return {
    getToken: async (scopes, options) =>
      (await credential).getToken(scopes, options).catch((cause: unknown) => {
        throw new StorageUnavailable(`The managed identity got no token: ${String(cause)}`);
      }),
  };
}

function connect(): Account {
  const {
    AzureWebJobsStorage: connection,
    AzureWebJobsStorage__blobServiceUri: blobUrl,
    AzureWebJobsStorage__queueServiceUri: queueUrl,
    AzureWebJobsStorage__tableServiceUri: tableUrl,
    AzureWebJobsStorage__clientId: clientId,
  } = settings();
  if (connection) return byConnectionString(connection);
  if (!blobUrl || !queueUrl || !tableUrl) {
    throw new Error(
      "No storage account is set. Set AzureWebJobsStorage, or its blob, queue and table service URIs.",
    );
  }
  const credential = managedIdentity(clientId);
  return {
    blobs: new BlobServiceClient(blobUrl, credential, oneTry),
    queues: new QueueServiceClient(queueUrl, credential, oneTry),
    tables: eachTable((name) => new TableClient(tableUrl, name, credential, oneTry)),
  };
}

let connected: Account | undefined;

export const account = (): Account => (connected ??= connect());
