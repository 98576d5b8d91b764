import { TableClient } from "@azure/data-tables";
import { BlobServiceClient } from "@azure/storage-blob";
import { QueueServiceClient } from "@azure/storage-queue";
import type { TokenCredential } from "@azure/identity";
import { settings } from "../settings.ts";
import { tableNames, type TableName } from "./names.ts";

interface Account {
  blobs: BlobServiceClient;
  queues: QueueServiceClient;
  tables: Record<TableName, TableClient>;
}

const eachTable = (open: (name: TableName) => TableClient) =>
  Object.fromEntries(tableNames.map((name) => [name, open(name)])) as Account["tables"];

function byConnectionString(connection: string): Account {
  // Plain HTTP is allowed only where the connection string itself asks for it.
  const allowInsecureConnection = /UseDevelopmentStorage=true|TableEndpoint=http:/i.test(
    connection,
  );
  return {
    blobs: BlobServiceClient.fromConnectionString(connection),
    queues: QueueServiceClient.fromConnectionString(connection),
    tables: eachTable((name) =>
      TableClient.fromConnectionString(connection, name, { allowInsecureConnection }),
    ),
  };
}

function managedIdentity(clientId: string | undefined): TokenCredential {
  const credential = import("@azure/identity").then(
    ({ ManagedIdentityCredential }) => new ManagedIdentityCredential({ clientId }),
  );
  return { getToken: async (scopes, options) => (await credential).getToken(scopes, options) };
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
    blobs: new BlobServiceClient(blobUrl, credential),
    queues: new QueueServiceClient(queueUrl, credential),
    tables: eachTable((name) => new TableClient(tableUrl, name, credential)),
  };
}

let connected: Account | undefined;

export const account = (): Account => (connected ??= connect());
